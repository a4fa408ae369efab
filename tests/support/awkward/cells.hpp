// The cells of a table of text. A column prints its series in one notation, so equal integers give equal cells.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <span>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

#include "support/awkward/recipe.hpp"
#include "support/awkward/series.hpp"
#include "support/spellings.hpp"
#include "support/structured.hpp"

namespace huff::test::awkward {

constexpr std::string_view kLowerCase = "abcdefghijklmnopqrstuvwxyz";

/// All that means something to one of the splitters.
constexpr std::string_view kPunctuation = "\"\"''\\\\,,;|\t\n\r ()[]{}<>/=:@+-.0";

inline std::string drawn_from(std::string_view alphabet, std::size_t size, Dice& dice) {
  std::string text(size, ' ');
  for (char& letter : text) letter = alphabet[dice.below(alphabet.size())];
  return text;
}

/// The same number always gives the same word.
inline std::string word_for(std::uint64_t number) {
  Dice dice(number);
  const std::size_t size = 2 + dice.below(8);
  return drawn_from(kLowerCase, size, dice);
}

/// Each # becomes a digit of `value`, and each 6 one from 0 to 5, as in the minutes of a time.
inline std::string in_pattern(std::string_view pattern, std::uint64_t value) {
  std::string text(pattern);
  for (std::size_t i = text.size(); i-- > 0;) {
    if (text[i] != '#' && text[i] != '6') continue;
    const std::uint64_t radix = text[i] == '#' ? 10 : 6;
    text[i] = static_cast<char>('0' + value % radix);
    value /= radix;
  }
  return text;
}

/// Something that does not belong in a column: a missing value, or a number that printing would not give back.
inline std::string odd_cell(Dice& dice) {
  if (dice.once_in(4)) {
    const std::size_t size = dice.below(6);
    return drawn_from(dice.once_in(2) ? kPunctuation : "0019.,- +", size, dice);
  }
  if (dice.once_in(4)) {  // About as many digits as a decimal, a pattern or a whole value may have.
    const auto sign = pick<std::string>(dice, {"", "", "-", "0.", "-0.", " "});
    const std::size_t size = pick(dice, {8, 9, 15, 16, 17, 18, 19, 20, 31, 32, 33});
    return sign + drawn_from(pick<std::string_view>(dice, {"9", "0", "0123456789"}), size, dice);
  }
  return pick<const char*>(dice, {"",   "",    "",    "NA",  "null",  "NULL", "\\N",  "-",   "0",    "-0",      "-0.0",
                                  "00", "007", "+1",  "--1", "1.",    ".5",   "-.5",  "1,5", "1.50", "0.00",    "1e9",
                                  " 1", "1 ",  " -0", "- 1", "1.2.3", "NaN",  "-inf", "\"",  "\"\"", "\xC3\xA9"});
}

/// A cell that nearly belongs in its column: with the end of another after it, or cut short and with the other decimal
/// mark.
inline std::string near_miss(std::string cell, const std::string& other, Dice& dice) {
  if (dice.once_in(2))
    return cell + other.substr(other.size() - std::min<std::size_t>(other.size(), 1 + dice.below(8)));
  cell.resize(dice.below(cell.size() + 1));
  for (char& letter : cell) letter = letter == '.' ? ',' : letter == ',' ? '.' : letter;
  return cell;
}

class TextColumn {
 public:
  /// No cell is much longer than `longest`.
  TextColumn(Recipe recipe, Dice dice, std::size_t longest)
      : series_(recipe.part(Series::kDecisions), Dice(dice())),
        dice_(dice),
        notation_(pick<Notation>(
            recipe, {&TextColumn::integer, &TextColumn::integer, &TextColumn::integer, &TextColumn::integer,
                     &TextColumn::decimal, &TextColumn::decimal, &TextColumn::decimal, &TextColumn::pattern,
                     &TextColumn::pattern, &TextColumn::unusual_number, &TextColumn::word, &TextColumn::word,
                     &TextColumn::word, &TextColumn::phrase, &TextColumn::letters, &TextColumn::spelled,
                     &TextColumn::spelled, &TextColumn::spelled})),
        variant_(recipe.below(256)),
        width_(width_for(recipe.below(128), longest)),
        odd_rarity_(pick_rarity(recipe)),
        longest_(longest) {}

  /// Adds its integer to those of the row.
  std::string next(std::vector<std::uint64_t>& row) {
    row.push_back(series_.next(row));
    std::string usual = padded((this->*notation_)(row.back()), width_);
    if (!dice_.once_in(odd_rarity_)) return usual;
    return dice_.once_in(2) ? odd_cell(dice_) : near_miss(usual, (this->*notation_)(dice_()), dice_);
  }

  [[nodiscard]] bool is_numeric() const {
    return notation_ == &TextColumn::integer || notation_ == &TextColumn::decimal;
  }

 private:
  using Notation = std::string (TextColumn::*)(std::uint64_t) const;

  /// Most columns are not padded.
  static std::size_t width_for(std::size_t decision, std::size_t longest) {
    return decision < 94 ? 0 : decision < 127 ? decision - 92 : std::min<std::size_t>(longest, 2100);
  }

  static bool is_negative(std::uint64_t value) { return value >> 63 != 0; }
  static std::string magnitude_of(std::uint64_t value) { return std::to_string(std::min(value, 0 - value)); }

  template <class T = std::size_t>
  [[nodiscard]] T variant_of(std::initializer_list<std::type_identity_t<T>> options) const {
    return options.begin()[variant_ % options.size()];
  }

  [[nodiscard]] std::string integer(std::uint64_t value) const {
    const char* const sign = is_negative(value) ? "-" : variant_ >= 240 ? "+" : "";
    return sign + padded(magnitude_of(value), variant_of({0, 0, 0, 0, 0, 0, 0, 0, 2, 5, 8, 16, 19}), '0');
  }

  [[nodiscard]] std::string decimal(std::uint64_t value) const {
    const std::size_t places = variant_of({1, 1, 2, 2, 2, 3, 4, 6, 8, 14, 15, 16, 17});
    std::string text = padded(magnitude_of(value), places + 1, '0');
    const std::size_t point = text.size() - places;
    const std::size_t least_size = point + std::min(places, variant_ % 4 == 3 ? places : variant_ % 4);
    while (text.size() > least_size && text.back() == '0') text.pop_back();
    if (text.size() > point) text.insert(point, 1, variant_ >= 224 ? ',' : '.');
    return is_negative(value) ? "-" + text : text;
  }

  [[nodiscard]] std::string pattern(std::uint64_t value) const {
    return in_pattern(
        variant_of<std::string_view>({"20##-0#-1#", "##:6#:6#", "20##-0#-2#T1#:6#:6#Z", "2024-0#-1# 0#:6#:6#.###",
                                      "2024-0#-1#T0#:6#:6#.######+01:00", "1#/Mar/20##:1#:6#:6#", "10.#.##.1##",
                                      "ID-######", "v#.#.#", "(###) ###-####", "#.###e-0#", "$#,###.##",
                                      "##################", "###################", "# # # # # # # # # # # # # # ####"}),
        value);
  }

  [[nodiscard]] std::string unusual_number(std::uint64_t value) const {
    Dice dice(value);
    switch (variant_ % 5) {
      case 0:
        return std::to_string(value);
      case 1:
        return std::to_string(value % 256) + "." + std::to_string(value / 256 % 256) + "." + std::to_string(value % 7);
      case 2:
        return decimal(value % 100000) + "e" + integer(value % 41 - 20);
      case 3:  // Many different patterns of digits.
        return drawn_from("0123456789abcdef", 4 + variant_ % 37, dice);
      default:
        return odd_cell(dice);
    }
  }

  /// A time, an address or a float. In some columns, a few have one wrong byte.
  [[nodiscard]] std::string spelled(std::uint64_t value) const {
    std::string text =
        every_spelling()[variant_ % every_spelling().size()].of(value % (std::uint64_t{1} << (variant_ % 5 * 10 + 20)));
    if (Dice dice(value); variant_ >= 128 && dice.once_in(40)) {
      const std::size_t place = dice.below(text.size());
      text[place] = drawn_from("0 9:-.+aAfe6", 1, dice)[0];
    }
    return text;
  }

  [[nodiscard]] std::string word(std::uint64_t value) const {
    return variant_of<std::string>({"", "", "", "", "/usr/share/", "user_", "\xE6\x97\xA5"}) + word_for(value);
  }

  [[nodiscard]] std::string phrase(std::uint64_t value) const {
    Dice dice(value);
    std::string text;
    for (std::size_t words = dice.below(2 + variant_ % 9); words > 0; --words) {
      text += word_for(dice.skewed_below(300));
      text += variant_ >= 128 && dice.once_in(5) ? kPunctuation[dice.below(kPunctuation.size())] : ' ';
    }
    return text;
  }

  /// Of one length, of any length, or mostly short. Some hold every byte, which leaves none to end a string with.
  [[nodiscard]] std::string letters(std::uint64_t value) const {
    Dice dice(value);
    const std::size_t most = std::min(longest_, variant_of({1, 15, 16, 31, 32, 33, 70, 511, 513, 3000, 20000}));
    const bool is_full = variant_ % 3 == 0 || (variant_ % 3 == 1 && dice.once_in(100));
    const std::size_t size = is_full ? most : dice.skewed_below(variant_ % 3 == 1 ? 20 : most);
    std::string text = drawn_from(variant_ % 2 == 0 ? kLowerCase : "ACGT", size, dice);
    for (std::size_t i = 0; variant_ >= 208 && i < size; i += 16) text[i] = static_cast<char>(dice());
    return text;
  }

  Series series_;
  Dice dice_;
  Notation notation_;
  std::size_t variant_;
  std::size_t width_;
  std::size_t odd_rarity_;
  std::size_t longest_;
};

struct Cell {
  std::size_t column;
  std::string text;
  bool is_numeric;
};

/// The rows of a table of about `size` bytes. Some rows are ragged, and now and then another table begins, which has
/// another number of columns.
class TextRows {
 public:
  TextRows(Recipe& recipe, std::size_t size)
      : dice_(recipe.dice()),
        usual_count_(
            std::min(1 + size / 64, pick(recipe, {1, 2, 2, 3, 3, 3,  4,  4,  4,  5,  5,   5,   6,    6,    6,
                                                  7, 7, 8, 8, 8, 12, 12, 20, 30, 45, 100, 300, 1024, 1025, 4200}))),
        ragged_rarity_(pick_rarity(recipe)),
        new_table_rarity_(pick_rarity(recipe)),
        longest_cell_(recipe.once_in(8) ? 1 + dice_.below(3) : SIZE_MAX),
        columns_(make_columns<TextColumn>(recipe, usual_count_, size / usual_count_ / 4)) {}

  /// It is never empty.
  std::span<const Cell> next() {
    if (dice_.once_in(new_table_rarity_)) {
      usual_count_ = 1 + dice_.below(columns_.size() + 2);
      ++table_;
    }
    const std::size_t count = dice_.once_in(ragged_rarity_) ? 1 + dice_.below(usual_count_ + 2) : usual_count_;
    integers_.clear();
    cells_.clear();
    for (std::size_t i = 0; i < count; ++i) {
      TextColumn& column = columns_[i % columns_.size()];
      std::string text = column.next(integers_);
      text.erase(0, text.size() - std::min(text.size(), longest_cell_));
      cells_.push_back({i, std::move(text), column.is_numeric()});
    }
    return cells_;
  }

  /// The number of the table that the last row belongs to.
  [[nodiscard]] std::size_t table() const { return table_; }

 private:
  Dice dice_;
  std::size_t usual_count_;
  std::size_t ragged_rarity_;
  std::size_t new_table_rarity_;
  std::size_t longest_cell_;  ///< Cells of a few bytes can cost more to list than they hold.
  std::vector<TextColumn> columns_;
  std::size_t table_ = 0;
  std::vector<std::uint64_t> integers_;
  std::vector<Cell> cells_;
};

}  // namespace huff::test::awkward
