#include "coder/tuple_writer.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <utility>

#include "coder/code.hpp"
#include "coder/escapes.hpp"
#include "coder/lane_writer.hpp"
#include "coder/stream_kind.hpp"
#include "coder/stream_writer.hpp"
#include "coder/tuple_counter.hpp"
#include "codes/length_limit.hpp"
#include "codes/radix_sort.hpp"
#include "platform/scale.hpp"

namespace huff::coder {
namespace {

using Entry = TupleCounts::Entry;

/// The most frequent tuples that fit, in lexicographic order.
ArenaVector<Entry> select_entries(std::span<Entry> frequent, Arena& arena) {
  if (frequent.size() > Dictionary::kMaxEntries) {
    std::ranges::nth_element(frequent, frequent.begin() + Dictionary::kMaxEntries, std::greater{},
                             [](const Entry& entry) { return std::pair(entry.count, entry.tuple); });
    frequent = frequent.first(Dictionary::kMaxEntries);
  }
  ArenaVector<Entry> entries(frequent.begin(), frequent.end(), arena);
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

/// By a sample of every 32 KiB, which flatters plain bytes: each gets a table of its own, for nothing.
std::size_t hope_of_plain_bytes(const kernels::Kernel& kernel, Bytes symbols) {
  constexpr std::size_t kStride = scaled(32 << 10, 1024);
  constexpr std::size_t kShare = 32;
  std::uint64_t bits = 0;
  for (; symbols.size() >= kStride; symbols = symbols.subspan(kStride)) {
    bits += kShare * kernel.estimate_bits(kernel.count(symbols.first(kStride / kShare)));
  }
  return static_cast<std::size_t>(bits / 8 - bits / 8 / 16);
}

bool try_prepend_tuples(const Workspace& work, Bytes symbols, std::size_t order, bitio::BackWriter& out) {
  Arena& arena = work.arena;
  const Arena::Scope scope(arena);
  const TupleCounts census = count_tuples(arena, symbols, order, min_tuple_count(order));
  const ArenaVector<Entry> entries = select_entries(census.frequent, arena);
  if (entries.empty()) return false;

  Dictionary dictionary{ArenaVector<Tuple>(entries.size(), arena), {}};
  ArenaVector<std::uint32_t> counts(entries.size() + 1, arena);
  auto escapes = static_cast<std::uint32_t>(census.slots.size());
  for (std::size_t i = 0; i < entries.size(); ++i) {
    dictionary.tuples[i] = entries[i].tuple;
    counts[i] = entries[i].count;
    escapes -= entries[i].count;
  }
  counts.back() = std::max<std::uint32_t>(escapes, entries.size() == 1);  // A complete code has two codewords.
  dictionary.lengths = codes::limited_code_lengths(counts, bitio::CodeShape::kMaxLength, arena);

  ArenaVector<bitio::Codeword> codewords(counts.size(), arena);
  assign_codewords(dictionary.lengths, codewords);
  const auto code = arena.take<bitio::Codeword>(census.slot_count);
  std::ranges::fill(code, codewords.back());
  for (std::size_t i = 0; i < entries.size(); ++i) code[entries[i].slot] = codewords[i];
  for (std::uint32_t& slot : census.slots) slot = code[slot];
  const Bytes literals = literals_of(symbols, order, census.slots, codewords.back(), census.spare);

  LaneWriter lanes(work.kernel, lane_count_for(coded_bits(counts, dictionary.lengths)), out);
  lanes.prepend(census.slots);
  lanes.finish();
  prepend_stream(work, literals, out);
  prepend_dictionary(work, dictionary, order, out);
  out.prepend_varint(symbols.size());
  out.prepend_byte(tuple_kind(order));
  return true;
}

}  // namespace

void prepend_tuples(const Workspace& work, Bytes symbols, std::size_t order, bitio::BackWriter& out) {
  const std::size_t start = out.size();
  if (!try_prepend_tuples(work, symbols, order, out)) return prepend_stream(work, symbols, out);

  const std::size_t middle = out.size();
  if (middle - start < hope_of_plain_bytes(work.kernel, symbols)) return;
  if (const ByteStream plain(work, symbols); middle - start >= plain.least_size()) {
    plain.prepend(out);
    out.size() - middle <= middle - start ? out.erase(start, middle) : out.rewind(middle);
  }
}

}  // namespace huff::coder
