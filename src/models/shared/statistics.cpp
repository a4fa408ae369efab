#include "models/shared/statistics.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <iterator>
#include <numeric>

namespace huff::models {

Statistics::Statistics(const Workspace& work, Bytes range, const Repeats& of_the_piece)
    : sample(range, work.arena),
      repeats(of_the_piece),
      counts(work.kernel.count(sample.bytes())),
      // One byte of another value than the sample shows, and each takes a bit.
      as_bytes(std::max(Bits{std::ssize(range)}, stream_bits(work, counts, range.size(), false))) {
  // The probe sees all long matches and few short ones, but where there are some there are more. Squaring the share
  // that it leaves comes close on text, programs and tables.
  const Share left = repeats.share_left(range, counts);
  with_matches = as_bytes * left * left;
}

// A dark picture is printable too, but there neighbouring values are about equally common.
bool is_text(const kernels::Histogram& counts) {
  std::int64_t printable = counts['\t'] + counts['\n'] + counts['\r'];
  std::int64_t jaggedness = 0;
  for (std::size_t c = ' '; c <= '~'; ++c) {
    printable += counts[c];
    jaggedness += std::abs(std::int64_t{counts[c]} - std::int64_t{counts[c + 1]});
  }
  const std::int64_t padding = std::min<std::int64_t>(counts[0], printable / 2);  // As in a tar.
  return 16 * (printable + padding) > 15 * std::accumulate(counts.begin(), counts.end(), std::int64_t{0}) &&
         2 * jaggedness > printable;
}

}  // namespace huff::models
