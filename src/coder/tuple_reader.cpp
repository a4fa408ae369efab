#include "coder/tuple_reader.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <span>

#include "coder/code.hpp"
#include "coder/dictionary.hpp"
#include "coder/escapes.hpp"
#include "coder/lane_reader.hpp"
#include "coder/slice_reader.hpp"

namespace huff::coder {
namespace {

/// A Cell is the smaller of 32 and 64 bits that holds a tuple. Each tuple is written as a whole Cell, and the next one
/// overwrites the excess.
template <class Cell>
class TupleReader final : public StreamReader {  // NOLINT(*-virtual-class-destructor): arenas destroy nothing.
 public:
  TupleReader(const Decoding& decoding, bitio::ByteReader& in, std::size_t size, std::size_t order,
              const Dictionary& dictionary)
      : StreamReader(size, order * bitio::kMaxLanes),
        audit_(decoding.audit),
        order_(order),
        literals_(open_byte_stream(decoding, in, size), decoding.arena, kBatch * order),
        lanes_(decoding.kernel, in),
        by_rank_(decoding.arena.take<Cell>(dictionary.lengths.size())) {
    const codes::CanonicalCode code(dictionary.lengths);
    shape_ = shape_of(code);
    codes::CanonicalCode::PerLength next_rank = code.first_rank();
    for (std::size_t i = 0; i < dictionary.tuples.size(); ++i) {
      by_rank_[next_rank[dictionary.lengths[i]]++] = static_cast<Cell>(dictionary.tuples[i]);
    }
    if (const std::uint8_t length = dictionary.lengths.back(); length != 0) {
      escape_ = static_cast<kernels::Rank>(next_rank[length]);
      by_rank_[escape_] = 0;
    }
    if (audit_ != nullptr) {
      const std::size_t codewords = dictionary.tuples.size() + (dictionary.lengths.back() != 0 ? 1 : 0);
      counts_ = decoding.arena.take<std::uint32_t>(codewords);
      std::ranges::fill(counts_, 0);
      lengths_ = decoding.arena.take(codewords);
      std::ranges::partial_sort_copy(Bytes(dictionary.lengths).first(codewords), lengths_);
    }
  }

 private:
  static constexpr std::size_t kBatch = 4096;

  void decode(MutableBytes out) override {
    const bool is_last = out.size() == remaining();
    while (out.size() >= order_) {
      const std::span<kernels::Rank> ranks = std::span(ranks_).first(std::min(kBatch, out.size() / order_));
      lanes_.read(shape_, ranks);
      look_up(ranks, out.data());
      out = out.subspan(ranks.size() * order_);
      if (audit_ == nullptr) continue;
      for (const kernels::Rank rank : ranks) ++counts_[rank];
    }
    if (!is_last) return;
    std::ranges::copy(literals_.take(out.size()), out.begin());
    require(literals_.remaining() == 0, "literals are left over");
    lanes_.finish();
    if (audit_ != nullptr) audit_->symbols(counts_, coded_bits(counts_, lengths_));
  }

  void look_up(std::span<const kernels::Rank> ranks, std::uint8_t* out) {
    const std::size_t order = order_;
    const kernels::Rank escape = escape_;
    const Cell* by_rank = by_rank_.data();
    const std::size_t last = ranks.size() - 1;
#pragma GCC unroll 4
    for (std::size_t i = 0; i < last; ++i) store_le(out + i * order, by_rank[ranks[i]]);
    // A tuple is at least half a Cell, so only the last one could spill.
    std::array<std::uint8_t, sizeof(Tuple)> cell{};
    store_le(cell.data(), by_rank[ranks[last]]);
    copy_tuple(cell.data(), order, out + last * order);

    std::uint16_t escapes = 0;
    for (const kernels::Rank rank : ranks) escapes = static_cast<std::uint16_t>(escapes + (rank == escape));
    if (escapes == 0) return;
    const std::uint8_t* literal = literals_.take(escapes * order).data();
    for_each_equal(ranks, escape, [&](std::size_t i) {
      copy_tuple(literal, order, out + i * order);
      literal += order;
    });
  }

  Audit* audit_;
  std::size_t order_;
  SliceReader literals_;
  LaneReader lanes_;
  bitio::CodeShape shape_;
  std::span<Cell> by_rank_;
  kernels::Rank escape_ = 0xFFFF;  ///< No rank is this high.
  alignas(64) std::array<kernels::Rank, kBatch> ranks_;
  std::span<std::uint32_t> counts_;  ///< By rank, for the audit.
  std::span<std::uint8_t> lengths_;  ///< Likewise.
};

}  // namespace

StreamReader& open_tuples(const Decoding& decoding, bitio::ByteReader& in, std::size_t size, std::size_t order) {
  const std::size_t before = in.remaining();
  const Dictionary dictionary = read_dictionary({decoding.kernel, decoding.arena}, in, order, size / order);
  if (decoding.audit != nullptr) decoding.audit->table(before - in.remaining());
  if (order <= sizeof(std::uint32_t))
    return decoding.arena.make<TupleReader<std::uint32_t>>(decoding, in, size, order, dictionary);
  return decoding.arena.make<TupleReader<std::uint64_t>>(decoding, in, size, order, dictionary);
}

}  // namespace huff::coder
