// Much of huff runs only on large input: second pieces, cuts, samples, far copies, and loops that work in slices. A
// fuzzer needs thousands of runs a minute, and could not afford such input. So each size at which that code begins is
// written as `scaled(size)`, and the fuzzers' build divides them all. The limits of the format are never scaled, so
// that build writes and reads the same format.
#pragma once

#include <algorithm>
#include <cstddef>

namespace huff {

#ifdef HUFF_SCALED_DOWN
constexpr std::size_t kScaleDivisor = 256;
#else
constexpr std::size_t kScaleDivisor = 1;
#endif

/// `size` itself in any other build. `least` is for code that cannot work with less.
constexpr std::size_t scaled(std::size_t size, std::size_t least = 1) { return std::max(size / kScaleDivisor, least); }

}  // namespace huff
