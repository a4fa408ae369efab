#include "coder/dictionary.hpp"

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>

#include "coder/stream_reader.hpp"
#include "coder/stream_writer.hpp"

namespace huff::coder {
namespace {

/// The first `count` bytes of a tuple, up to seven.
Tuple first_bytes(Tuple tuple, std::size_t count) { return tuple & ((Tuple{1} << 8 * count) - 1); }
std::uint32_t byte_of(Tuple tuple, std::size_t index) { return tuple >> 8 * index & 0xFF; }

/// With room behind it to load a whole Tuple from its last byte.
ArenaVector<std::uint8_t> read_padded(const Workspace& work, bitio::ByteReader& in, std::size_t max_size) {
  const Arena::Scope scope(work.arena);
  StreamReader& stream = open_byte_stream({work.kernel, work.arena}, in, max_size);
  ArenaVector<std::uint8_t> symbols(stream.remaining() + sizeof(Tuple), work.arena);
  stream.read(symbols);
  return symbols;
}

}  // namespace

void prepend_dictionary(const Workspace& work, const Dictionary& dictionary, std::size_t order,
                        bitio::BackWriter& out) {
  const ArenaVector<Tuple>& tuples = dictionary.tuples;
  ArenaVector<std::uint8_t> heads(tuples.size(), work.arena);
  ArenaVector<std::uint8_t> steps(tuples.size(), work.arena);
  ArenaVector<std::uint8_t> suffixes(tuples.size() * order + sizeof(Tuple), work.arena);
  std::size_t suffix_size = 0;
  for (std::size_t i = 0; i < tuples.size(); ++i) {
    const std::size_t shared = i == 0 ? 0 : static_cast<std::size_t>(std::countr_zero(tuples[i] ^ tuples[i - 1])) / 8;
    const std::uint32_t lowest = i == 0 ? 0 : byte_of(tuples[i - 1], shared) + 1;
    heads[i] = static_cast<std::uint8_t>(16 * shared + dictionary.lengths[i] - 1);
    steps[i] = static_cast<std::uint8_t>(byte_of(tuples[i], shared) - lowest);
    store_le(&suffixes[suffix_size], tuples[i] >> 8 * shared >> 8);
    suffix_size += order - shared - 1;
  }
  prepend_stream(work, Bytes(suffixes).first(suffix_size), out);
  prepend_stream(work, steps, out);
  prepend_stream(work, heads, out);
  out.prepend_byte(dictionary.lengths.back());
}

Dictionary read_dictionary(const Workspace& work, bitio::ByteReader& in, std::size_t order, std::size_t max_entries) {
  const std::uint8_t escape_length = in.byte();
  require(escape_length <= bitio::CodeShape::kMaxLength, "a code length is out of range");
  const ArenaVector<std::uint8_t> heads = read_padded(work, in, std::min(max_entries, Dictionary::kMaxEntries));
  const std::size_t count = heads.size() - sizeof(Tuple);
  require(count > 0, "a dictionary is empty");
  const ArenaVector<std::uint8_t> steps = read_padded(work, in, count);
  require(steps.size() == heads.size(), "a dictionary's streams differ in length");
  const ArenaVector<std::uint8_t> suffixes = read_padded(work, in, count * (order - 1));
  const std::size_t suffix_size = suffixes.size() - sizeof(Tuple);

  Dictionary dictionary{ArenaVector<Tuple>(count, work.arena),
                        ArenaVector<std::uint8_t>(count + 1, escape_length, work.arena)};
  std::size_t next_suffix = 0;
  Tuple tuple = 0;
  for (std::size_t i = 0; i < count; ++i) {
    const std::size_t shared = heads[i] / 16;
    require(shared < (i == 0 ? 1 : order), "a dictionary entry shares more than there is");
    const Tuple changed = (i == 0 ? 0 : byte_of(tuple, shared) + 1) + steps[i];
    require(changed <= 0xFF, "a dictionary overflows");
    const Tuple suffix = first_bytes(load_le<Tuple>(&suffixes[next_suffix]), order - shared - 1);
    next_suffix += order - shared - 1;
    require(next_suffix <= suffix_size, "a dictionary's streams differ in length");
    tuple = first_bytes(tuple, shared) | (suffix << 8 | changed) << 8 * shared;
    dictionary.tuples[i] = tuple;
    dictionary.lengths[i] = static_cast<std::uint8_t>(heads[i] % 16 + 1);
  }
  require(next_suffix == suffix_size, "a dictionary's streams differ in length");
  return dictionary;
}

}  // namespace huff::coder
