#pragma once

#include <cstdint>
#include <stdexcept>
#include <vector>

#include "models/list.hpp"
#include "support/data.hpp"
#include "support/workspace.hpp"

namespace huff::test {

struct NoChildren final : models::ChildWriter {
  void prepend(Bytes /*contents*/, models::Content /*content*/) override {
    throw std::logic_error("this model has no children");
  }
};

/// What a plan makes of a block, even where that is no gain.
template <models::Model M>
Data payload_of(const M& plan, const Data& block, const kernels::Kernel& kernel = kernels::best_kernel()) {
  OwnWorkspace own(kernel);
  NoChildren children;
  bitio::BackWriter out;
  if (plan.write({block, SIZE_MAX, own.work, children, out}) != M::kNumber) {
    throw std::logic_error("the plan was not followed");
  }
  return {out.written().begin(), out.written().end()};
}

/// The automatic choice at every level, and every method that names a model.
inline std::vector<Method> all_methods() {
  std::vector<Method> methods;
  for (int level = kFastestLevel; level <= kBestLevel; ++level) methods.emplace_back(Automatic{level});
  for (const models::Setting& setting : models::all_settings()) methods.push_back(setting.method);
  return methods;
}

}  // namespace huff::test
