#include "coder/code.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <span>

namespace huff::coder {

using codes::CanonicalCode;

void assign_codewords(Bytes lengths, std::span<bitio::Codeword> codewords) {
  std::ranges::fill(codewords, 0);
  while (!lengths.empty() && lengths.back() == 0) lengths = lengths.first(lengths.size() - 1);
  CanonicalCode::PerLength next = CanonicalCode(lengths).first_codeword();
  for (std::size_t symbol = 0; symbol < lengths.size(); ++symbol) {
    const std::uint32_t length = lengths[symbol];
    // Without a branch, which the gaps in a small alphabet would mispredict.
    codewords[symbol] = bitio::make_codeword(next[length], length);
    next[length] += length != 0;
  }
}

kernels::ByteCodewords byte_codewords(const std::array<std::uint8_t, 256>& lengths, const codes::ByteSet& used) {
  kernels::ByteCodewords codewords{};
  CanonicalCode::PerLength count{};
  for (const std::uint8_t symbol : used.members()) codewords[symbol] = count[lengths[symbol]]++;
  CanonicalCode::PerLength first = CanonicalCode(count).first_codeword();
  for (std::uint32_t length = 0; length < first.size(); ++length)
    first[length] = bitio::make_codeword(first[length], length);
  for (const std::uint8_t symbol : used.members()) codewords[symbol] += first[lengths[symbol]];
  return codewords;
}

std::uint64_t coded_bits(std::span<const std::uint32_t> counts, Bytes lengths) {
  std::uint64_t bits = 0;
  for (std::size_t symbol = 0; symbol < lengths.size(); ++symbol)
    bits += std::uint64_t{counts[symbol]} * lengths[symbol];
  return bits;
}

bitio::CodeShape shape_of(const CanonicalCode& code) {
  require(code.kraft_sum() <= CanonicalCode::kKraftOne, "a code table is over-subscribed");
  require(code.kraft_sum() >= CanonicalCode::kKraftOne, "a code table is incomplete");
  bitio::CodeShape shape;
  for (std::size_t length = 1; length <= CanonicalCode::kMaxLength; ++length) {
    const std::uint32_t first = code.first_codeword()[length];
    shape.end[length] = (first + code.count()[length]) << (CanonicalCode::kMaxLength - length);
    shape.rank_offset[length] = static_cast<std::uint16_t>(code.first_rank()[length] - first);
  }
  return shape;
}

void make_ready(const CanonicalCode& code, Bytes lengths, Bytes used, kernels::ByteTable& table) {
  table.reset(shape_of(code));
  CanonicalCode::PerLength next_rank = code.first_rank();
  for (const std::uint8_t symbol : used) table.symbols[next_rank[lengths[symbol]]++] = symbol;
}

}  // namespace huff::coder
