#include "coder/tuple_writer.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <utility>
#include <vector>

#include "coder/code.hpp"
#include "coder/escapes.hpp"
#include "coder/lane_writer.hpp"
#include "coder/stream_kind.hpp"
#include "coder/stream_writer.hpp"
#include "codes/length_limit.hpp"
#include "codes/radix_sort.hpp"

namespace huff::coder {
namespace {

using Entry = TupleCounter::Entry;

/// The most frequent tuples that fit, in lexicographic order.
std::vector<Entry> select_entries(std::span<Entry> frequent) {
  if (frequent.size() > Dictionary::kMaxEntries) {
    std::ranges::nth_element(frequent, frequent.begin() + Dictionary::kMaxEntries, std::greater{},
                             [](const Entry& entry) { return std::pair(entry.count, entry.tuple); });
    frequent = frequent.first(Dictionary::kMaxEntries);
  }
  std::vector<Entry> entries(frequent.begin(), frequent.end());
  codes::radix_sort(entries, [](const Entry& entry) { return byte_swap(entry.tuple); });
  return entries;
}

/// Collects the escaped tuples and the leftover in `room`, which is as large as `symbols`.
Bytes literals_of(Bytes symbols, std::size_t order, std::span<const bitio::Codeword> codewords, bitio::Codeword escape,
                  MutableBytes room) {
  std::uint8_t* next = room.data();
  for_each_equal(codewords, escape, [&](std::size_t index) {
    copy_tuple(&symbols[index * order], order, next);
    next += order;
  });
  return {room.data(), std::ranges::copy(symbols.last(symbols.size() % order), next).out};
}

/// A glance at every stretch, which flatters plain bytes: each gets a table of its own, for nothing.
std::size_t hope_of_plain_bytes(const kernels::Kernel& kernel, Bytes symbols) {
  constexpr std::size_t kStride = 32 << 10;
  constexpr std::size_t kShare = 32;
  std::uint64_t bits = 0;
  for (; symbols.size() >= kStride; symbols = symbols.subspan(kStride)) {
    bits += kShare * kernel.estimate_bits(kernel.count(symbols.first(kStride / kShare)));
  }
  return static_cast<std::size_t>(bits / 8 - bits / 8 / 16);
}

}  // namespace

bool TupleWriter::try_prepend_tuples(Bytes symbols, std::size_t order, bitio::BackWriter& out,
                                     TupleCounter::Spare* spare) {
  const TupleCounter::Census census = counter_.count(symbols, order, min_count(order), spare);
  const std::vector<Entry> entries = select_entries(census.frequent);
  if (entries.empty()) return false;

  Dictionary dictionary;
  dictionary.tuples.resize(entries.size());
  std::vector<std::uint32_t> counts(entries.size() + 1);
  auto escapes = static_cast<std::uint32_t>(census.slots.size());
  for (std::size_t i = 0; i < entries.size(); ++i) {
    dictionary.tuples[i] = entries[i].tuple;
    counts[i] = entries[i].count;
    escapes -= entries[i].count;
  }
  counts.back() = std::max<std::uint32_t>(escapes, entries.size() == 1);  // A complete code has two codewords.
  dictionary.lengths = codes::limited_code_lengths(counts, bitio::CodeShape::kMaxLength);

  std::vector<bitio::Codeword> codewords(counts.size());
  assign_codewords(dictionary.lengths, codewords);
  const std::span<bitio::Codeword> code = code_.room(census.slot_count);
  std::ranges::fill(code, codewords.back());
  for (std::size_t i = 0; i < entries.size(); ++i) code[entries[i].slot] = codewords[i];
  for (std::uint32_t& slot : census.slots) slot = code[slot];
  const Bytes literals = literals_of(symbols, order, census.slots, codewords.back(), census.spare);

  LaneWriter lanes(kernel_, lane_count_for(coded_bits(counts, dictionary.lengths)), out);
  lanes.prepend(census.slots);
  lanes.finish();
  prepend_stream(kernel_, literals, out);
  prepend_dictionary(kernel_, dictionary, order, out);
  out.prepend_varint(symbols.size());
  out.prepend_byte(tuple_kind(order));
  return true;
}

void TupleWriter::prepend(Bytes symbols, std::size_t order, bitio::BackWriter& out, TupleCounter::Spare* spare) {
  const std::size_t start = out.size();
  if (order == 1 || !try_prepend_tuples(symbols, order, out, spare)) return prepend_stream(kernel_, symbols, out);

  const std::size_t middle = out.size();
  if (middle - start < hope_of_plain_bytes(kernel_, symbols)) return;
  if (const ByteStream plain(kernel_, symbols); middle - start >= plain.least_size()) {
    plain.prepend(out);
    out.keep_smaller(start, middle);
  }
}

}  // namespace huff::coder
