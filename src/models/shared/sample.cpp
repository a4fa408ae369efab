#include "models/shared/sample.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstring>

#include "coder/code.hpp"
#include "codes/length_limit.hpp"
#include "kernels/portable/estimate.hpp"

namespace huff::models {
namespace {

constexpr std::size_t kAllWidths = 24;  // Every number width divides 24.

/// count * log2(total / count)
Bits information(std::uint32_t count, std::uint32_t total) {
  using namespace kernels::portable;
  return {std::int64_t{count} * (fixed_log2(total) - fixed_log2(count)) >> kLogFractionBits};
}

}  // namespace

Sample::Sample(Bytes block, Arena& arena, std::size_t windows)
    : block_(block), stride_(block.size() / windows), copy_(arena) {
  if (stride_ < 2 * kWindow) return;
  copy_.resize(windows * kWindow);
  for (std::size_t window = 0; window < windows; ++window) {
    std::memcpy(&copy_[window * kWindow], &block[start_of(window)], kWindow);
  }
}

std::size_t Sample::start_of(std::size_t window) const {
  return window_start(window, stride_, kWindow) / kAllWidths * kAllWidths;
}

Bits stream_bits(const Workspace& work, const kernels::Histogram& counts, std::size_t total, bool may_group) {
  constexpr Bits kHeader{32};
  constexpr Bits kLane{64};
  constexpr Bits kTableEntry{4};
  constexpr std::uint32_t kFewSymbols = 24;  // Their code is quickly built, and may be far from their entropy.

  std::uint32_t seen = 0;
  std::uint32_t used = 0;
  std::uint32_t top = 0;
  for (const std::uint32_t count : counts) {
    seen += count;
    used += count != 0;
    top = std::max(top, count);
  }
  if (used < 2) return kHeader;

  const std::uint32_t rest = seen - top;
  Bits bits;
  if (top > rest) {
    // The kernel gives the top symbol one bit. Huffman also gives one to the others, where the entropy gives less.
    const Bits among_rest = estimated_bits(work.kernel, counts) - Bits{top} - information(rest, seen);
    const Bits grouped =
        std::max(Bits{seen / 8}, (information(top, seen) + information(rest, seen)) * 5 / 4 + Bits{rest / 2});
    bits = std::max(among_rest, Bits{}) + (may_group ? std::min(grouped, Bits{seen}) : Bits{seen}) + Bits{rest / 32};
  } else if (used <= kFewSymbols) {
    const auto lengths =
        codes::limited_byte_lengths(counts, codes::ByteSet(counts), kernels::kMaxByteCodeLength, work.arena);
    bits = {static_cast<std::int64_t>(coder::coded_bits(counts, lengths))};
  } else {
    bits = estimated_bits(work.kernel, counts) + Bits{seen / 32};
  }
  // A sample flatters a code that was made for it, by 0.72 bits for each symbol (Miller and Madow).
  const auto symbols = static_cast<std::int64_t>(total);
  const Bits bias = Bits{(used - 1) * 3 / 4} * std::max<std::int64_t>(symbols - seen, 0);
  return kHeader + std::min(Bits::of_bytes(total), (bits * symbols + bias) / seen + kLane + kTableEntry * used);
}

}  // namespace huff::models
