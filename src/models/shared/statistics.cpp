#include "models/shared/statistics.hpp"

#include <algorithm>
#include <cstddef>
#include <iterator>

namespace huff::models {
namespace {

/// A window for each KiB, within limits. More would make estimates steadier, and small input slower.
std::size_t windows_for(Bytes range) { return std::clamp<std::size_t>(range.size() >> 10, 6, Sample::kUsualWindows); }

}  // namespace

// If one byte of the range has another value than the sample shows, each byte takes a bit.
Statistics::Statistics(const Workspace& work, Bytes range)
    : sample(range, work.arena, windows_for(range)),
      counts(work.kernel.count(sample.bytes())),
      as_bytes(std::max(Bits{std::ssize(range)}, stream_bits(work, counts, range.size(), false))) {}

}  // namespace huff::models
