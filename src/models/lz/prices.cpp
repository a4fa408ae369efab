#include "models/lz/prices.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <numeric>

#include "kernels/portable/estimate.hpp"
#include "platform/scale.hpp"

namespace huff::models::lz {
namespace {

using kernels::Histogram;
using Counts = Fields<Histogram>;
using Table = std::array<Price, 256>;

constexpr Price kBit = 64;
constexpr std::uint32_t kOnce = 16;                   ///< What a symbol adds to its count. Fractions let counts fade.
constexpr std::uint32_t kUnseen = 4;                  ///< What every symbol is taken to have besides.
constexpr std::uint32_t kMemory = scaled(8192, 512);  ///< About how many symbols of a stream are remembered.

std::uint32_t total_of(const Histogram& counts) { return std::accumulate(counts.begin(), counts.end(), 0U); }

/// As a Huffman code has them: no symbol is cheaper than a bit, or much dearer than the longest codeword.
Table prices_of(const Histogram& counts) {
  using kernels::portable::fixed_log2;
  const std::int32_t log_total = fixed_log2(total_of(counts) + 256 * kUnseen);
  Table prices;
  for (std::size_t symbol = 0; symbol < prices.size(); ++symbol) {
    const std::int32_t bits = log_total - fixed_log2(counts[symbol] + kUnseen);
    prices[symbol] = std::clamp(bits * kBit >> kernels::portable::kLogFractionBits, kBit, 13 * kBit);
  }
  return prices;
}

void fade(Histogram& counts) {
  while (total_of(counts) > kMemory * kOnce) {
    for (std::uint32_t& count : counts) count -= count / 4;
  }
}

}  // namespace

Tally::Tally(const kernels::Kernel& kernel, Bytes block, std::uint32_t origin)
    : kernel_(&kernel), block_(block), anchor_(origin), counted_(origin) {}

void Tally::pass(std::uint32_t position) {
  const std::uint32_t last_offset = recent_.offsets[0];
  for (; counted_ < position; ++counted_) {
    const std::uint8_t earlier = anchor_ == 0 ? 0 : block_[counted_ - last_offset];
    counts_.literals[block_[counted_]] += kOnce;
    counts_.differences[static_cast<std::uint8_t>(block_[counted_] - earlier)] += kOnce;
  }
}

void Tally::add(const Match& match) {
  pass(match.start);
  Counts& counts = counts_.fields;
  const std::uint32_t literals = match.start - anchor_;
  const std::uint32_t its_class = recent_.class_of(match.offset);
  counts.tokens[token_of(literals, match.length)] += kOnce;
  (literals == 0 && splits_classes(block_.size()) ? counts.adjoining_classes : counts.classes)[its_class] += kOnce;
  if (its_class >= kRecent) counts.low_bytes[match.offset & 0xFF] += kOnce;
  if (its_class >= kFirstFarClass) counts.middle_bytes[match.offset >> 8 & 0xFF] += kOnce;
  if (literals >= kTopLiterals) counts.more_literals[more_of(literals, kTopLiterals)] += kOnce;
  if (match.length >= kTopLength) counts.more_length[more_of(match.length, kTopLength)] += kOnce;
  recent_ = recent_.after(match.offset);
  anchor_ = counted_ = match.end();
}

void Tally::age() {
  for (const auto stream : Counts::kAll) fade(counts_.fields.*stream);
  fade(counts_.literals);
  fade(counts_.differences);
}

void Prices::update(const Tally& tally) {
  const ForEachStream<Histogram>& counts = tally.counts_;
  for (std::size_t i = 0; i < Counts::kAll.size(); ++i) {
    of_.fields.*Fields<Table>::kAll[i] = prices_of(counts.fields.*Counts::kAll[i]);
  }
  of_.literals = prices_of(counts.literals);
  of_.differences = prices_of(counts.differences);
  const auto bits_of = tally.kernel_->estimate_bits;
  as_differences_ = 100 * bits_of(counts.differences) < 95 * bits_of(counts.literals);
  splits_ = splits_classes(tally.block_.size());

  for (std::uint32_t literals = 0; literals <= kTopLiterals; ++literals) {
    for (std::uint32_t length = kMinLength; length <= kMaxLength; ++length) {
      const Price more = length < kTopLength ? 0 : of_.fields.more_length[more_of(length, kTopLength)];
      by_length_[literals][length] = of_.fields.tokens[token_of(literals, length)] + more;
    }
  }
}

}  // namespace huff::models::lz
