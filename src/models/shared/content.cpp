#include "models/shared/content.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <iterator>
#include <numeric>

#include "models/shared/record_sizes.hpp"
#include "platform/scale.hpp"

namespace huff::models {
namespace {

std::int64_t total_of(const kernels::Histogram& counts) { return std::accumulate(counts.begin(), counts.end(), 0U); }

}  // namespace

Content classify(const Statistics& statistics, const Workspace& work) {
  // In less text, the test for lines of one length would take over 2% of the time. But many zeros may be the high
  // bytes of integers.
  constexpr std::size_t kShortestTestedForRecords = scaled(32 << 10);
  if (!is_printable(statistics.counts) || !is_writing(statistics.counts)) return Content::other;
  const Bytes range = statistics.range();
  const bool is_tested =
      range.size() >= kShortestTestedForRecords || 8 * std::int64_t{statistics.counts[0]} > total_of(statistics.counts);
  return is_tested && has_records(work.kernel, range) ? Content::other : Content::text;
}

// Writing has many letters, and some are far more common than their neighbours in the code. A genome has few. A dark
// picture and base64 are printable too, but there neighbouring values are about equally common.
bool is_writing(const kernels::Histogram& counts) {
  constexpr std::ptrdiff_t kFewLetters = 20;
  std::int32_t unevenness = 0;
  for (std::size_t byte = 2; byte < counts.size(); ++byte) {
    unevenness += std::abs(static_cast<std::int32_t>(counts[byte] - counts[byte - 1]));
  }
  return std::ssize(counts) - std::ranges::count(counts, 0U) > kFewLetters &&
         2 * std::int64_t{unevenness} > total_of(counts) - counts[0];
}

bool is_printable(const kernels::Histogram& counts) {
  const std::int64_t all = total_of(counts);
  const std::int64_t controls =
      std::accumulate(&counts[1], &counts[' '], 0U) - counts['\t'] - counts['\n'] - counts['\r'] - counts['\x1b'];
  return 100 * controls < all && 3 * std::int64_t{counts[0]} < all;
}

bool is_noise(const kernels::Kernel& kernel, const kernels::Histogram& counts) {
  constexpr Bits kFlatteryOfASample{255 * 72 / 100};  // It is 0.72 bits for each symbol (Miller and Madow).
  return estimated_bits(kernel, counts) + kFlatteryOfASample > Bits{8 * total_of(counts)} * percent(99);
}

}  // namespace huff::models
