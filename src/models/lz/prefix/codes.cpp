#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <memory>
#include <numeric>
#include <utility>

#include "codes/length_limit.hpp"
#include "models/lz/prefix/packing.hpp"
#include "models/lz/token_code.hpp"

namespace huff::models::lz {
namespace {

using Lengths = std::array<std::uint8_t, 256>;

constexpr std::size_t symbols_in(std::size_t alphabet) { return alphabet == kOffsets ? kOffsetSymbols : 256; }

/// Each pair is a number of symbols, and the length of their codewords.
coder::StockCode code_of_runs(std::initializer_list<std::pair<int, std::uint8_t>> runs) {
  Lengths lengths{};
  std::uint8_t* next = lengths.data();
  for (const auto& [count, length] : runs) next = std::fill_n(next, count, length);
  return coder::StockCode(lengths);
}

}  // namespace

// These only have to serve the first lines of a stream. Small numbers, the last offset and ASCII are a little cheaper.
const PackingCodes& PackingCodes::initial() {
  static const coder::StockCode kMore = code_of_runs({{8, 5}, {16, 6}, {32, 7}, {32, 8}, {25, 10}, {142, 11}, {1, 5}});
  static const coder::StockCode kOfOffsets = code_of_runs({{1, 3}, {11, 6}, {88, 7}, {4, 8}});
  static const coder::StockCode kOfLiterals = code_of_runs({{32, 9}, {96, 7}, {64, 9}, {64, 10}});
  static const PackingCodes kAll = [] {
    PackingCodes all;
    all.codes_ = {&token_code(), &kMore, &kMore, &kOfOffsets, &kOfLiterals};
    return all;
  }();
  return kAll;
}

PackingCodes PackingCodes::view() const {
  PackingCodes result;
  result.codes_ = codes_;
  return result;
}

void PackingCodes::replace(std::size_t alphabet, const Lengths& lengths) {
  owners_[alphabet] = std::make_shared<const coder::StockCode>(lengths);
  codes_[alphabet] = owners_[alphabet].get();
}

// A symbol that has not occurred counts for a quarter of one that has occurred once.
void PackingCodes::fit(std::size_t alphabet, const kernels::Histogram& counts, Arena& arena) {
  const std::uint64_t divisor = std::accumulate(counts.begin(), counts.end(), std::uint64_t{0}) / (1 << 21) + 1;
  kernels::Histogram weights{};
  for (std::size_t symbol = 0; symbol < symbols_in(alphabet); ++symbol)
    weights[symbol] = static_cast<std::uint32_t>(4 * std::uint64_t{counts[symbol]} / divisor + 1);
  replace(alphabet, codes::limited_byte_lengths(weights, codes::ByteSet(weights), kernels::kMaxByteCodeLength, arena));
}

void PackingCodes::write(const PackingCodes& before, bitio::BitCursor& out) const {
  out.add(codes_ != before.codes_ ? 1 : 0, 1);
  if (codes_ == before.codes_) return;
  for (std::size_t alphabet = 0; alphabet < kAlphabets; ++alphabet) {
    const bool is_new = codes_[alphabet] != before.codes_[alphabet];
    out.add(is_new ? 1 : 0, 1);
    const Lengths& lengths = codes_[alphabet]->lengths;
    if (is_new) coder::write_length_table({lengths, {}}, codes::ByteSet(lengths), out);
  }
  out.flush();
}

void PackingCodes::read(bitio::BitReader& in) {
  if (in.bits(1) == 0) return;
  for (std::size_t alphabet = 0; alphabet < kAlphabets; ++alphabet) {
    if (in.bits(1) == 0) continue;
    kernels::ByteTable unused;
    const Lengths lengths = coder::read_length_table(in, unused).lengths;
    const codes::ByteSet used(lengths);
    require(used.size() == symbols_in(alphabet) && used.members().back() < symbols_in(alphabet),
            "a code does not have the symbols of its alphabet");
    replace(alphabet, lengths);
  }
}

}  // namespace huff::models::lz
