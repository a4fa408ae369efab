#include <cstddef>
#include <cstdint>

#include "kernels/avx2/sequence_steps.hpp"
#include "kernels/portable/lz/copies.hpp"
#include "kernels/portable/lz/fields.hpp"
#include "kernels/portable/lz/greedy.hpp"
#include "kernels/portable/lz/rung.hpp"

namespace huff::kernels::avx2 {
namespace {

[[gnu::flatten]] HUFF_AVX2 void parse_greedily(GreedySearch& search, SequenceBatch& batch) {
  portable::parse_greedily<SequenceSteps>(search, batch);
}

HUFF_AVX2 void climb_rung(const RungPass& pass, std::span<std::uint32_t> offsets) {
  portable::climb_rung(pass, offsets);
}

[[gnu::flatten]] HUFF_AVX2 void pack_fields(const SequenceBatch& batch, bool splits, Fields<std::uint8_t*>& to) {
  portable::pack_fields<SequenceSteps>(batch, splits, to);
}

[[gnu::flatten]] HUFF_AVX2 BatchTotals unpack_fields(Fields<const std::uint8_t*>& from, bool splits,
                                                     SequenceBatch& batch) {
  return portable::unpack_fields<SequenceSteps>(from, splits, batch);
}

HUFF_AVX2 const std::uint8_t* gather_literals(const SequenceBatch& batch, std::size_t first, std::size_t last,
                                              const std::uint8_t* start, LiteralPlaces& to) {
  return to.differences != nullptr ? portable::gather_literals<true>(batch, first, last, start, to)
                                   : portable::gather_literals<false>(batch, first, last, start, to);
}

HUFF_AVX2 void copy_sequences(const SequenceBatch& batch, std::size_t first, std::size_t last, bool differences,
                              std::size_t mean_length, CopyPlaces& places) {
  differences ? portable::copy_sequences<true>(batch, first, last, mean_length, places)
              : portable::copy_sequences<false>(batch, first, last, mean_length, places);
}

}  // namespace

constexpr SequenceLoops kSequenceLoops{parse_greedily, climb_rung,      pack_fields,
                                       unpack_fields,  gather_literals, copy_sequences};

}  // namespace huff::kernels::avx2
