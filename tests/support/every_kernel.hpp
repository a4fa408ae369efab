#pragma once

#include <gtest/gtest.h>

#include "kernels/kernel.hpp"

namespace huff::test {

/// Runs a test once for each kernel, and reports those that this processor cannot run as skipped.
class EveryKernel : public testing::TestWithParam<const kernels::Kernel*> {
 protected:
  void SetUp() override {
    if (!kernel().is_supported()) GTEST_SKIP() << "this processor lacks the instructions of " << kernel().name;
  }

  static const kernels::Kernel& kernel() { return *GetParam(); }
};

inline const kernels::Kernel& scalar_kernel() { return *kernels::all_kernels().front(); }

}  // namespace huff::test

// NOLINTBEGIN(bugprone-macro-parentheses): the argument names a class.
#define HUFF_ON_EVERY_KERNEL(Suite)                                                                                    \
  class Suite : public EveryKernel {};                                                                                 \
  INSTANTIATE_TEST_SUITE_P(On, Suite, testing::ValuesIn(kernels::all_kernels().begin(), kernels::all_kernels().end()), \
                           [](const auto& one) { return std::string(one.param->name); })
// NOLINTEND(bugprone-macro-parentheses)
