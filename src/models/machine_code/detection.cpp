#include "models/machine_code/detection.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <optional>

#include "models/machine_code/loops/loops.hpp"

namespace huff::models::machine_code {
namespace {

/// An opcode that code is full of is much more common than the values beside it, which is not so in text, pictures or
/// noise. This is how far the count of two opcodes exceeds twice that of two such neighbours.
std::int64_t excess(const kernels::Histogram& counts, std::array<std::uint8_t, 2> opcodes,
                    std::array<std::uint8_t, 2> neighbours) {
  const auto sum = [&](std::array<std::uint8_t, 2> pair) { return std::int64_t{counts[pair[0]]} + counts[pair[1]]; };
  return sum(opcodes) - 2 * sum(neighbours);
}

/// An excess must be one in so many bytes of the sample. Code has about ten times that, so a range counts if a tenth of
/// it is code. Larger numbers would find smaller shares, and send more other data through the estimate.
constexpr std::int64_t kBytesPerX86Move = 192;
constexpr std::int64_t kBytesPerArm64Call = 768;

/// A byte of the sample keeps its position modulo 4, so the top bytes of the calls show where the words start.
std::size_t arm64_head(Bytes sample) {
  std::array<std::size_t, kArm64Width> calls{};
  for (std::size_t top = kArm64Width - 1; top < sample.size(); ++top) {
    calls[(top + 1) % kArm64Width] += sample[top] == 0x94 || sample[top] == 0x97;
  }
  return static_cast<std::size_t>(std::ranges::max_element(calls) - calls.begin());
}

}  // namespace

std::optional<Filter> likely_filter(const Statistics& statistics) {
  const kernels::Histogram& counts = statistics.counts;
  const Bytes sample = statistics.sample.bytes();

  // On x86, 89 and 8B are MOV. On ARM64, 94 and 97 are the top bytes of near calls, and F9 and AA of loads and moves.
  const std::int64_t moves = excess(counts, {0x89, 0x8B}, {0x8A, 0x8C});
  const std::int64_t x86 = counts[0xE8] > counts[0xE6] ? moves * kBytesPerX86Move : 0;
  const std::int64_t calls = excess(counts, {0x94, 0x97}, {0x95, 0x96});
  const std::int64_t arm64 = excess(counts, {0xF9, 0xAA}, {0xF6, 0xAC}) > 0 ? calls * kBytesPerArm64Call : 0;
  if (std::max(x86, arm64) <= std::ssize(sample)) return std::nullopt;
  if (arm64 > x86) return arm64_from(arm64_head(sample));

  // 48 is the prefix for operands of 64 bits, which most moves have there.
  return 4 * std::int64_t{counts[0x48]} > moves ? Filter::x86_64 : Filter::x86_32;
}

Bits estimate_gain(Filter filter, Bytes range, const Workspace& work) {
  // More or longer windows would see more of the recurrences, and take longer.
  constexpr std::size_t kMostWindows = 16;
  constexpr std::size_t kWindow = 1536;

  const std::size_t windows = std::clamp<std::size_t>(range.size() / kWindow, 1, kMostWindows);
  const std::size_t stride = range.size() / windows;
  const Arena::Scope scope(work.arena);
  const MutableBytes window = work.arena.take(std::min(stride, kWindow));
  Recurrences recurrences(kMostWindows * kWindow, work.arena);
  for (std::size_t i = 0; i < windows; ++i) {
    const std::size_t start = window_start(i, stride, window.size()) / kArm64Width * kArm64Width;
    std::ranges::copy(range.subspan(start, window.size()), window.begin());
    loops_of(work.kernel).make_absolute(filter, window, start, recurrences);
  }
  return recurrences.gain() * std::ssize(range) / static_cast<std::int64_t>(windows * window.size());
}

}  // namespace huff::models::machine_code
