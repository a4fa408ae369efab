// Far blocks and markers built field by field from docs/format.md.
#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "support/by_hand.hpp"

namespace huff::test::by_hand {

struct FarCopy {
  std::uint64_t gap;
  std::uint64_t length;
  std::int64_t distance;
};

inline Data stored_child(const Data& contents) { return Data{1} + varint(contents.size()) + sized(contents); }

struct FarBlock {
  Data contents;
  std::uint64_t position;
  std::vector<FarCopy> copies;
  std::uint8_t reach_log = 24;
  std::uint8_t model = 10;

  [[nodiscard]] Data rest() const {
    Data left;
    std::size_t at = 0;
    for (const FarCopy& copy : copies) {
      for (std::size_t i = 0; i < copy.gap; ++i) left.push_back(contents[at++]);
      at += static_cast<std::size_t>(copy.length);
    }
    while (at < contents.size()) left.push_back(contents[at++]);
    return left;
  }

  [[nodiscard]] Data head() const { return varint(position) + Data{reach_log} + varint(rest().size()); }

  [[nodiscard]] Data list() const {
    std::vector<Data> classes(3);
    std::string extra;
    const auto add = [&](Data& to, std::uint64_t value) {
      const int count = value < 8 ? 0 : 61 - std::countl_zero(value);
      to.push_back(static_cast<std::uint8_t>(4 * static_cast<std::uint64_t>(count) + (value >> count)));
      for (int bit = count; bit-- > 0;) extra += (value >> bit & 1) != 0 ? '1' : '0';
    };
    std::int64_t last = 0;
    for (const auto [gap, length, distance] : copies) {
      add(classes[0], gap);
      add(classes[1], length - 8);
      add(classes[2], static_cast<std::uint64_t>(distance >= last ? 2 * (distance - last) : 2 * (last - distance) - 1));
      last = distance;
    }
    return varint(copies.size()) + raw_stream(classes[0]) + raw_stream(classes[1]) + raw_stream(classes[2]) +
           sized(bits(extra));
  }

  /// The block around these fields, with a check that holds for them.
  [[nodiscard]] Data with(const Data& fields) const { return checked_block(model, contents, fields, position); }

  [[nodiscard]] Data stored() const { return with(head() + (rest().empty() ? Data{} : stored_child(rest())) + list()); }
};

inline Data marker(const Data& payload) {
  return block_header(11, 0, payload.size(), XXH3_64bits(payload.data(), payload.size())) + payload;
}

inline Data declaration(std::uint8_t reach_log) { return marker({0, reach_log}); }

/// For a base of 1 byte to 1 MiB.
inline Data declaration(std::uint8_t reach_log, const Data& base) {
  return marker(Data{0, reach_log} + varint(base.size()) + number(XXH3_64bits(base.data(), base.size()), 8));
}

}  // namespace huff::test::by_hand
