#pragma once

#include <cstdint>
#include <cstdlib>
#include <iostream>

/// libFuzzer calls this for each input.
// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size);

namespace huff::test {

inline void demand(bool holds, const char* what) {
  if (holds) return;
  std::cerr << "it does not hold that " << what << '\n';
  std::abort();
}

}  // namespace huff::test
