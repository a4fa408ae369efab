#include "coder/tuple_writer.hpp"

#include <algorithm>

#include "coder/code.hpp"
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

/// Turns each slot into its codeword, and returns the size of the literals: the escaped tuples and the leftover.
/// `literals` has room for all symbols and a Tuple more.
std::size_t look_up(std::span<std::uint32_t> slots, std::span<const bitio::Codeword> code, bitio::Codeword escape,
                    Bytes symbols, std::size_t order, std::uint8_t* literals) {
  std::size_t size = 0;
  const std::uint8_t* tuple = symbols.data();
  const auto step = [&](std::uint32_t& slot, std::size_t copied) {
    const bitio::Codeword codeword = slot = code[slot];
    std::memcpy(literals + size, tuple, copied);
    size += codeword == escape ? order : 0;
    tuple += order;
  };
  const std::size_t near_end = std::min(slots.size(), sizeof(Tuple));
  for (std::uint32_t& slot : slots.first(slots.size() - near_end)) step(slot, sizeof(Tuple));
  for (std::uint32_t& slot : slots.last(near_end)) step(slot, order);
  std::memcpy(literals + size, tuple, symbols.size() % order);
  return size + symbols.size() % order;
}

}  // namespace

bool TupleWriter::try_prepend_tuples(Bytes symbols, std::size_t order, bitio::BackWriter& out) {
  const TupleCounter::Census census = counter_.count(symbols, order, min_count(order));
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
  const MutableBytes literals = literals_.room(symbols.size() + sizeof(Tuple));
  const std::size_t literal_size = look_up(census.slots, code, codewords.back(), symbols, order, literals.data());

  LaneWriter lanes(kernel_, lane_count_for(coded_bits(counts, dictionary.lengths)), out);
  lanes.prepend(census.slots);
  lanes.finish();
  prepend_stream(kernel_, literals.first(literal_size), out);
  prepend_dictionary(kernel_, dictionary, order, out);
  out.prepend_varint(symbols.size());
  out.prepend_byte(tuple_kind(order));
  return true;
}

void TupleWriter::prepend(Bytes symbols, std::size_t order, bitio::BackWriter& out) {
  const ByteStream plain(kernel_, symbols);
  const std::size_t start = out.size();
  if (order == 1 || !try_prepend_tuples(symbols, order, out)) {
    plain.prepend(out);
  } else if (const std::size_t middle = out.size(); middle - start >= plain.least_size()) {
    plain.prepend(out);
    out.keep_smaller(start, middle);
  }
}

}  // namespace huff::coder
