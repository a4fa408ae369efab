// Numbers in binary: arrays, records, sound and pictures.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <string>
#include <variant>
#include <vector>

#include "support/awkward/recipe.hpp"
#include "support/awkward/series.hpp"
#include "support/data.hpp"
#include "support/database.hpp"

namespace huff::test::awkward {

/// How an integer is stored: as it is, or divided by something and rounded to a float.
class BinaryType {
 public:
  static constexpr std::size_t kDecisions = 4;

  explicit BinaryType(Recipe recipe, std::initializer_list<std::size_t> widths = {1, 1, 2, 2, 2, 3, 4, 4, 4, 8, 8})
      : width_(pick(recipe, widths)),
        is_float_(recipe.once_in(2) && width_ % 2 == 0),
        divisor_(pick<double>(recipe, {1, 10, 20, 100, 100, 1000, 1e6, 1e15, 255, 32767, 32768, 0x1p40, 3, 977.1})),
        special_rarity_(pick_rarity(recipe)) {}

  void add(std::uint64_t value, bool is_big_endian, Dice& dice, Data& data) const {
    const std::uint64_t bits = dice.once_in(special_rarity_) ? special(dice) : is_float_ ? as_float(value) : value;
    for (std::size_t i = 0; i < width_; ++i) {
      data.push_back(static_cast<std::uint8_t>(bits >> 8 * (is_big_endian ? width_ - 1 - i : i)));
    }
  }

 private:
  /// Two bytes hold the top half of a float, as bfloat16 does.
  [[nodiscard]] std::uint64_t as_float(std::uint64_t value) const {
    const double ratio = static_cast<double>(static_cast<std::int64_t>(value)) / divisor_;
    if (width_ == 8) return std::bit_cast<std::uint64_t>(ratio);
    return std::bit_cast<std::uint32_t>(static_cast<float>(ratio)) >> (32 - 8 * width_);
  }

  /// Zero, the greatest integer, infinity, NaN and the floats beside them, with either sign.
  [[nodiscard]] std::uint64_t special(Dice& dice) const {
    const std::uint64_t sign = std::uint64_t{1} << (8 * width_ - 1);
    const std::uint64_t infinity = sign - (sign >> (width_ == 8 ? 11 : 8));
    const auto magnitude = pick<std::uint64_t>(dice, {0, 1, sign - 1, infinity - 1, infinity, infinity + 1});
    return dice.once_in(2) ? sign | magnitude : magnitude;
  }

  std::size_t width_;
  bool is_float_;
  double divisor_;
  std::size_t special_rarity_;
};

struct BinaryColumn {
  BinaryColumn(Recipe recipe, Dice dice)
      : series(recipe.part(Series::kDecisions), dice), type(recipe.part(BinaryType::kDecisions)) {}

  Series series;
  BinaryType type;
};

/// With one column, this is an array.
inline Data binary_records(Recipe& recipe, std::size_t size) {
  const bool is_big_endian = recipe.once_in(3);
  const std::size_t other_order_rarity = pick(recipe, {kNever, kNever, kNever, kNever, 3});
  const std::size_t count = pick(recipe, {1, 1, 1, 1, 1, 2, 2, 2, 3, 3, 4, 4, 5, 6, 8, 12, 16, 32, 33, 128, 129});
  std::vector<BinaryColumn> columns = make_columns<BinaryColumn>(recipe, count);
  Dice dice = recipe.dice();
  std::vector<bool> byte_orders;
  while (byte_orders.size() < count) byte_orders.push_back(is_big_endian != dice.once_in(other_order_rarity));
  Data data;
  std::vector<std::uint64_t> row;
  while (data.size() < size) {
    row.clear();
    for (std::size_t i = 0; i < count; ++i) {
      row.push_back(columns[i].series.next(row));
      columns[i].type.add(row.back(), byte_orders[i], dice, data);
    }
  }
  return data;
}

/// The leaves of a table or an index. A field keeps to integers, reals or text, but for a few nulls and strangers.
inline Data database_pages(Recipe& recipe, std::size_t size) {
  const bool is_index = recipe.once_in(3);
  database::Pages pages(pick(recipe, {512, 512, 1024, 4096}), is_index);
  const std::size_t odd_rarity = pick_rarity(recipe);
  const std::size_t count = pick(recipe, {1, 2, 3, 3, 4, 6, 12, 140});
  std::vector<BinaryColumn> columns = make_columns<BinaryColumn>(recipe, count);
  Dice dice = recipe.dice();
  const std::size_t first_type = dice.below(4);
  for (std::vector<std::uint64_t> row; pages.size() < size; row.clear()) {
    std::vector<database::Field> fields;
    for (BinaryColumn& column : columns) {
      const auto integer = static_cast<std::int64_t>(row.emplace_back(column.series.next(row)));
      const std::size_t type = dice.once_in(odd_rarity) ? dice.below(6) : (first_type + row.size()) % 4;
      const std::array<database::Field, 6> all{
          integer,          static_cast<double>(integer) / 100, "n" + std::to_string(integer), integer,
          std::monostate{}, std::string(dice.below(700), 'x')};
      fields.push_back(all[type]);
    }
    pages.add(fields);
  }
  return pages.finish();
}

/// Channels that each mix a resonator of their own with that of the first. The loudness jumps, even to silence.
inline Data binary_sound(Recipe& recipe, std::size_t size) {
  struct Resonator {
    std::int64_t last = 0;
    std::int64_t before_last = 0;
  };
  const BinaryType type(recipe.part(BinaryType::kDecisions));
  const bool is_big_endian = recipe.once_in(3);
  std::vector<Resonator> channels(pick(recipe, {1, 1, 2, 2, 2, 3, 4, 6, 8}));
  const auto feedback = pick<std::int64_t>(recipe, {509, 500, 480, 400, 130, -200, -500});  // In 256ths.
  const std::size_t loudest = pick(recipe, {2, 4, 16, 64, 64, 1000, 1 << 16, 1 << 24});
  const auto own_quarters = pick<std::int64_t>(recipe, {0, 1, 4, 4});
  const auto peak = pick<std::int64_t>(recipe, {INT64_MAX, INT64_MAX, INT64_MAX, 127, 32767});
  const auto factor = pick<std::uint64_t>(recipe, {1, 1, 1, 1, 3, 16, 256});
  const auto offset = pick<std::uint64_t>(recipe, {0, 0, 0, 128, 32768});
  const std::size_t jump_rarity = pick_rarity(recipe);
  Dice dice = recipe.dice();
  Data data;
  for (std::size_t loudness = loudest; data.size() < size;) {
    if (dice.once_in(jump_rarity)) loudness = dice.once_in(3) ? 0 : dice.skewed_below(loudest);
    for (Resonator& one : channels) {
      const auto push = static_cast<std::int64_t>(around_zero(dice, loudness));
      one = {(feedback * one.last - 254 * one.before_last) / 256 + push, one.last};
      const std::int64_t mixed = (own_quarters * one.last + (4 - own_quarters) * channels[0].last) / 4;
      type.add(offset + factor * static_cast<std::uint64_t>(std::clamp(mixed, -peak, peak)), is_big_endian, dice, data);
    }
  }
  return data;
}

/// Each sample follows those above and to its left, with noise that the colours partly share, and with edges.
inline Data binary_picture(Recipe& recipe, std::size_t size) {
  const BinaryType type(recipe.part(BinaryType::kDecisions), {1, 1, 1, 1, 1, 2, 2, 3, 4, 8});
  const bool is_big_endian = recipe.once_in(3);
  const std::size_t colours = pick(recipe, {1, 1, 2, 3, 3, 4});
  const std::size_t width = pick(recipe, {17, 18, 19, 31, 50, 64, 101, 101, 255, 333, 640, 2001});
  const std::size_t alignment = pick(recipe, {1, 1, 4, 4, 16});
  const bool is_last_colour_constant = recipe.once_in(3) && colours > 1;
  const bool follows_gradient = recipe.once_in(2);
  const std::size_t shared_noise = pick(recipe, {1, 3, 3, 5, 9, 301});
  const std::size_t own_noise = pick(recipe, {1, 1, 3, 5});
  const std::size_t edge_rarity = pick_rarity(recipe);
  const auto factor = pick<std::uint64_t>(recipe, {1, 1, 1, 1, 4, 257});
  Dice dice = recipe.dice();

  std::vector<std::int64_t> above((width + 1) * colours, 100);  // The first pixel is a margin.
  for (std::size_t i = colours; i < above.size(); ++i) {
    above[i] = above[i - colours] + static_cast<std::int64_t>(around_zero(dice, 21));
  }
  Data data;
  for (std::vector<std::int64_t> row = above; data.size() < size; above = row) {
    std::uint64_t shared = 0;
    for (std::size_t i = colours; i < row.size(); ++i) {
      if (i % colours == 0) shared = around_zero(dice, dice.once_in(edge_rarity) ? 201 : shared_noise);
      const std::int64_t change_at_left = row[i - colours] - above[i - colours];
      row[i] = above[i] + (follows_gradient ? change_at_left : change_at_left / 2) +
               static_cast<std::int64_t>(shared + around_zero(dice, own_noise));
      const bool is_constant = is_last_colour_constant && i % colours == colours - 1;
      type.add(is_constant ? 255 : factor * static_cast<std::uint64_t>(row[i]), is_big_endian, dice, data);
    }
    data.resize((data.size() + alignment - 1) / alignment * alignment);
  }
  return data;
}

}  // namespace huff::test::awkward
