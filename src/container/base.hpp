#pragma once

#include <cstddef>
#include <cstdint>
#include <mutex>
#include <optional>

#include "container/io.hpp"
#include "container/marker.hpp"
#include "models/far_copies/anchors.hpp"

namespace huff::container {

/// The old file of a patch: a source with random access. It is thread-safe, and is read once for its fingerprint and
/// its anchors, when they are first asked for.
class Base {
 public:
  explicit Base(Source& source) : source_(source), size_(source.random_access_size()) {}

  [[nodiscard]] Source& source() const { return source_; }
  [[nodiscard]] std::uint64_t size() const { return size_; }

  Fingerprint fingerprint(const kernels::Kernel& kernel);
  const models::far_copies::AnchorTable& anchors(const kernels::Kernel& kernel);

 private:
  void scan(const kernels::Kernel& kernel, bool with_anchors);

  Source& source_;
  std::uint64_t size_;
  std::mutex mutex_;
  std::optional<Fingerprint> fingerprint_;
  std::optional<models::far_copies::AnchorTable> anchors_;
};

}  // namespace huff::container
