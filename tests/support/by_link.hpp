// Chains, records and prefixed blocks built field by field from docs/format.md, under the codes that the format fixes.
#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <string>
#include <utility>
#include <vector>

#include "reference/packed.hpp"
#include "support/by_hand.hpp"

namespace huff::test::by_hand {

inline std::string digits(std::uint64_t value, int count) {
  std::string text;
  while (count-- > 0) text += (value >> count & 1) != 0 ? '1' : '0';
  return text;
}

/// Gathers the bits of packed sequences.
class PackedBits {
 public:
  /// It keeps the codes, and has these literals.
  PackedBits(std::size_t size, const Data& literals) : digits_("0" + digits(literals.size(), width_of(size))) {
    const std::size_t strands = literals.size() < 256 ? 1 : 4;
    std::string all;
    for (std::size_t strand = 0; strand < strands; ++strand) {
      const std::size_t start = all.size();
      for (std::size_t i = strand; i < literals.size(); i += strands) all += codeword(4, literals[i]);
      if (strand + 1 < strands) digits_ += digits(all.size() - start, width_of(literals.size()) + 2);
    }
    digits_ += all;
  }

  /// A sequence whose offset has this symbol and these extra bits.
  PackedBits& add(std::size_t literals, std::size_t length, std::size_t symbol, const std::string& extra = "") {
    const auto more = [](std::size_t alphabet, std::size_t field, std::size_t top) -> std::string {
      if (field < top) return "";
      return field < top + 255 ? codeword(alphabet, field - top)
                               : codeword(alphabet, 255) + digits(field - top - 255, 20);
    };
    digits_ += codeword(0, std::min<std::size_t>(literals, 7) + 8 * (std::min<std::size_t>(length, 33) - 2)) +
               more(1, literals, 7) + more(2, length, 33) + codeword(3, symbol) + extra;
    return *this;
  }

  PackedBits& add_new(std::size_t literals, std::size_t length, std::size_t offset) {
    const int count = std::max(width_of(offset - 1) - 3, 0);
    return add(literals, length, 12 + 4 * static_cast<std::size_t>(count) + ((offset - 1) >> count),
               digits(offset - 1, count));
  }

  [[nodiscard]] const std::string& text() const { return digits_; }
  [[nodiscard]] Data bytes() const { return bits(digits_); }

 private:
  static int width_of(std::uint64_t number) { return 64 - std::countl_zero(number); }

  static std::string codeword(std::size_t alphabet, std::size_t symbol) {
    static const reference::Chain kInitial;
    const Data& lengths = kInitial.lengths[alphabet];
    std::uint64_t before = 0;  // Kraft's sum of the earlier codewords, in units of 2^-12.
    for (std::size_t other = 0; other < lengths.size(); ++other) {
      if (std::pair(lengths[other], other) < std::pair(lengths[symbol], symbol)) before += 4096U >> lengths[other];
    }
    return digits(before >> (12 - lengths[symbol]), lengths[symbol]);
  }

  std::string digits_;
};

/// `width` is the bytes that the two sizes take.
inline Data link_start(std::size_t size, std::size_t payload_size, int width) {
  return number(0xF0U + static_cast<unsigned>(width) - 2, 1) +
         number((size - 1) + (std::uint64_t{payload_size - 1} << 4 * width), width);
}

inline Data link(const Data& contents, const Data& payload, std::uint64_t position, int width = 5) {
  return link_start(contents.size(), payload.size(), width) +
         number(XXH3_64bits_withSeed(contents.data(), contents.size(), position), 4) + payload;
}

inline std::uint64_t id_of(const Data& dictionary) {
  return XXH3_64bits(dictionary.data(), dictionary.size()) % (1 << 24);
}

inline Data chain_marker(std::uint64_t position, const Data* dictionary = nullptr) {
  const Data payload = varint(position) + (dictionary != nullptr ? number(id_of(*dictionary), 3) : Data());
  return block_header(17, 0, payload.size(), XXH3_64bits(payload.data(), payload.size())) + payload;
}

inline Data record(const Data& dictionary, const Data& contents, const Data& payload, int width = 2) {
  const Data start = link_start(contents.size(), payload.size(), width);
  return Data{0x89, 'H', 'U', 'F', 2} + number(id_of(dictionary), 3) +
         number(XXH3_64bits_withSeed(start.data(), start.size(), id_of(dictionary)), 1) +
         link(contents, payload, 0, width);
}

/// Each range is a gap and a length. `sequences` start with their flags.
inline Data prefixed_block(const Data& contents, std::uint64_t position,
                           std::initializer_list<std::pair<std::uint64_t, std::uint64_t>> ranges, const Data& sequences,
                           std::uint8_t reach_log = 24) {
  Data fields = varint(position) + Data{reach_log} + varint(ranges.size());
  for (const auto& [gap, length] : ranges) fields = fields + varint(gap) + varint(length);
  return checked_block(18, contents, fields + sequences, position);
}

/// A chain with every width of header, a stored link, every kind of offset, long numbers and strands.
struct VariedChain {
  VariedChain() {
    add(data_of("stored "), data_of("stored "), 2);
    PackedBits near(92, data_of("abcdefghijkl"));
    near.add(1, 2, 0).add_new(11, 12, 12).add_new(0, 6, 3).add_new(0, 4, 20);
    near.add(0, 6, 1).add(0, 5, 3).add(0, 5, 2);
    for (std::size_t step = 4; step < 12; ++step) near.add(0, 5, step);
    add_packed(92, near, 3);
    PackedBits wide(2300, noise(1000));
    wide.add_new(262, 288, 99).add_new(261, 287, 600).add_new(400, 725, 1300);
    add_packed(2300, wide, 4);
    add_packed(40, PackedBits(40, {}).add_new(0, 40, contents.size()), 5);
  }

  Data contents;
  Data blocks = chain_marker(0);

 private:
  void add(const Data& more, const Data& payload, int width) {
    blocks = blocks + link(more, payload, contents.size(), width);
    contents = contents + more;
  }

  void add_packed(std::size_t size, const PackedBits& packed, int width) {
    reference::Chain chain;
    chain.contents = contents;
    reference::read_packed(packed.bytes(), size, chain);
    add(slice(chain.contents, contents.size(), size), packed.bytes(), width);
  }
};

}  // namespace huff::test::by_hand
