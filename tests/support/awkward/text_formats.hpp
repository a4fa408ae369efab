// Rows of cells in each of the formats that the columns model has a splitter for. A format makes its decisions when it
// is constructed, and `add` then writes one row.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>

#include "support/awkward/cells.hpp"
#include "support/awkward/recipe.hpp"
#include "support/data.hpp"

namespace huff::test::awkward {

struct Row {
  std::span<const Cell> cells;
  std::size_t table;
  std::string_view line_end;
};

/// `escape` goes before each quote and each escape inside.
inline void add_quoted(std::string_view cell, char quote, char escape, std::string& text) {
  text += quote;
  for (const char letter : cell) {
    if (letter == quote || letter == escape) text += escape;
    text += letter;
  }
  text += quote;
}

/// CSV and its relatives.
class DelimitedFormat {
 public:
  explicit DelimitedFormat(Recipe recipe)
      : separator_(pick<const char*>(recipe, {",", ",", ",", "\t", "\t", ";", "|", " ", ", ", " | "})),
        quoting_(static_cast<Quoting>(recipe.below(4))),
        escape_(pick<char>(recipe, {'"', '"', '"', '\\'})),
        ends_with_separator_(recipe.once_in(8)) {}

  void add(const Row& row, std::string& text) const {
    for (const Cell& cell : row.cells) {
      if (is_quoted(cell)) {
        add_quoted(cell.text, '"', escape_, text);
      } else {
        text += cell.text;
      }
      if (ends_with_separator_ || &cell != &row.cells.back()) text += separator_;
    }
    text += row.line_end;
  }

 private:
  enum class Quoting : std::uint8_t { never, where_needed, strings, always };

  [[nodiscard]] bool is_quoted(const Cell& cell) const {
    if (quoting_ == Quoting::where_needed) return cell.text.find_first_of(separator_ + "\"\n") != std::string::npos;
    return quoting_ == Quoting::always || (quoting_ == Quoting::strings && !cell.is_numeric);
  }

  std::string separator_;
  Quoting quoting_;
  char escape_;
  bool ends_with_separator_;
};

class SqlFormat {
 public:
  explicit SqlFormat(Recipe recipe)
      : rows_in_statement_(pick(recipe, {1, 3, 50, 1000, 100000})),
        between_rows_(pick<const char*>(recipe, {",", ",", ",\n", ", "})),
        separator_(pick<const char*>(recipe, {",", ",", ", "})),
        escape_(pick<char>(recipe, {'\\', '\''})) {}

  void add(const Row& row, std::string& text) {
    if (rows_++ % rows_in_statement_ == 0 || row.table != table_) {
      table_ = row.table;
      text += ";" + std::string(row.line_end) + "INSERT INTO `" + word_for(table_) + "` VALUES ";
    } else {
      text += between_rows_;
    }
    for (const Cell& cell : row.cells) {
      text += cell.column == 0 ? "(" : separator_;
      if (cell.is_numeric) {
        text += cell.text;
      } else {
        add_quoted(cell.text, '\'', escape_, text);
      }
    }
    text += ')';
  }

 private:
  std::size_t rows_in_statement_;
  const char* between_rows_;
  const char* separator_;
  char escape_;
  std::size_t rows_ = 0;
  std::size_t table_ = 0;
};

/// The keys of JSON and the tags of XML. Most belong to a column, but some are data, and so differ from row to row.
class Names {
 public:
  explicit Names(Recipe& recipe)
      : dice_(recipe.dice()),
        prefix_(pick(recipe, {0, 0, 0, 0, 0, 0, 12, 40}), 'n'),
        data_rarity_(pick_rarity(recipe)) {}

  std::string of(const Cell& cell) {
    if (!dice_.once_in(data_rarity_)) return prefix_ + word_for(cell.column);
    return dice_.once_in(2) ? word_for(dice_()) : std::to_string(dice_.below(100000));
  }

 private:
  Dice dice_;
  std::string prefix_;
  std::size_t data_rarity_;
};

class JsonFormat {
 public:
  explicit JsonFormat(Recipe recipe)
      : dice_(recipe.dice()),
        names_(recipe),
        colon_(pick<const char*>(recipe, {":", ":", ": ", " : "})),
        comma_(pick<const char*>(recipe, {",", ",", ", ", ",\n    "})),
        is_one_array_(recipe.once_in(3)),
        nesting_(recipe.below(256)),
        omission_rarity_(pick_rarity(recipe)) {}

  void add(const Row& row, std::string& text) {
    std::string closers = "}";
    text += '{';
    for (const Cell& cell : row.cells) {
      if (dice_.once_in(omission_rarity_)) continue;
      if (text.back() != '{') text += comma_;
      add_key(cell, closers, text);
      const std::uint64_t turn = scrambled(nesting_ * cell.column + nesting_) % 12;
      if (turn == 1 || turn == 2) {
        text += turn == 1 ? '[' : '{';
        closers += turn == 1 ? ']' : '}';
        add_key(cell, closers, text);
      }
      if (cell.is_numeric) {
        text += cell.text;
      } else {
        add_quoted(cell.text, '"', '\\', text);
      }
      if (turn >= 9 && closers.size() > 1) {
        text += closers.back();
        closers.pop_back();
      }
    }
    text.append(closers.rbegin(), closers.rend());
    text += is_one_array_ ? comma_ : row.line_end;
  }

 private:
  void add_key(const Cell& cell, std::string_view closers, std::string& text) {
    if (closers.back() == '}') text += '"' + names_.of(cell) + '"' + colon_;
  }

  Dice dice_;
  Names names_;
  const char* colon_;
  const char* comma_;
  bool is_one_array_;
  std::uint64_t nesting_;  ///< Settles the columns at which arrays and objects start and end. With 0 there are none.
  std::size_t omission_rarity_;
};

class XmlFormat {
 public:
  explicit XmlFormat(Recipe recipe)
      : dice_(recipe.dice()),
        names_(recipe),
        attributes_(pick(recipe, {0, 0, 1, 3, SIZE_MAX})),
        indent_(pick<const char*>(recipe, {"", "\n", "\n  ", "\r\n\t"})),
        markup_rarity_(pick_rarity(recipe)) {}

  void add(const Row& row, std::string& text) {
    const std::string tag = word_for(1000 + row.table);
    const std::span elements = row.cells.subspan(std::min(attributes_, row.cells.size()));
    text += "<" + tag;
    for (const Cell& cell : row.cells.first(row.cells.size() - elements.size())) {
      text += " " + names_.of(cell) + "=\"" + cell.text + '"';
    }
    text += elements.empty() ? "/>" : ">";
    for (const Cell& cell : elements) {
      const std::string name = names_.of(cell);
      text += indent_ + ("<" + name) + (cell.text.empty() ? "/>" : ">" + cell.text + "</" + name + ">");
    }
    if (!elements.empty()) text += "</" + tag + ">";
    if (dice_.once_in(markup_rarity_)) {
      text +=
          pick<const char*>(dice_, {"<!-- \"a > b -->", "<![CDATA[<\"]]>", "<?x y='1'?>", "<>", "<<", "</a>", "<b>"});
    }
    text += row.line_end;
  }

 private:
  Dice dice_;
  Names names_;
  std::size_t attributes_;  ///< So many cells are attributes, and the others elements.
  const char* indent_;
  std::size_t markup_rarity_;
};

class FixedWidthFormat {
 public:
  explicit FixedWidthFormat(Recipe recipe)
      : dice_(recipe.dice()),
        least_width_(pick(recipe, {3, 6, 8, 12, 20, 34})),
        gap_(recipe.below(3), ' '),
        record_types_(pick(recipe, {0, 0, 0, 1, 3, 30})),
        overflows_(recipe.once_in(6)) {}

  void add(const Row& row, std::string& text) {
    const std::size_t type = dice_.skewed_below(record_types_);
    if (record_types_ > 0) {
      Dice letters(type);
      text += drawn_from("ABCDEFGHIJKLM", 4, letters) + "  ";
    }
    for (const Cell& cell : row.cells) {
      const std::size_t width = least_width_ + (cell.column + type) % 4;
      const std::string_view shown = std::string_view(cell.text).substr(0, overflows_ ? std::string::npos : width);
      const std::string blanks(width - std::min(width, shown.size()), ' ');
      text.append(cell.is_numeric ? blanks : shown).append(cell.is_numeric ? shown : blanks).append(gap_);
    }
    text += row.line_end;
  }

 private:
  Dice dice_;
  std::size_t least_width_;
  std::string gap_;
  std::size_t record_types_;
  bool overflows_;
};

/// Each line follows one of several templates, which share the first two cells.
class LogFormat {
 public:
  explicit LogFormat(Recipe recipe)
      : dice_(recipe.dice()),
        templates_(pick(recipe, {1, 1, 2, 5, 40, 3000})),
        name_rarity_(pick(recipe, {1, 1, 2, 5, kNever})),
        glue_(pick<std::string_view>(recipe, {" ", " ", " =:[(", "_/-.", "\" "})) {}

  void add(const Row& row, std::string& text) {
    Dice line(dice_.skewed_below(templates_));
    for (const Cell& cell : row.cells) {
      if (cell.column >= 2 && line.once_in(name_rarity_)) {
        text += word_for(line());
        text += glue_[line.below(glue_.size())];
      }
      text += cell.text;
      text += cell.column < 2 ? glue_[0] : glue_[line.below(glue_.size())];
      if (cell.column >= 2 && templates_ > 1 && line.once_in(8)) break;
    }
    text += row.line_end;
  }

 private:
  Dice dice_;
  std::size_t templates_;
  std::size_t name_rarity_;
  std::string_view glue_;
};

/// The cells make up the name of a read.
class FastqFormat {
 public:
  explicit FastqFormat(Recipe recipe)
      : dice_(recipe.dice()),
        length_(pick(recipe, {0, 1, 15, 36, 36, 100, 151, 700})),
        trim_rarity_(pick_rarity(recipe)),
        qualities_(
            pick<std::string_view>(recipe, {"F", "FFFFFFFF:,", "@+", "!\"#$%&'()*+,-./0123456789:;<=>?@ABCDEFGHI"})),
        repeats_name_(recipe.once_in(4)),
        genome_(drawn_from("ACGT", length_ + pick(recipe, {1, 300, 5000}), dice_)) {}

  void add(const Row& row, std::string& text) {
    std::string name = "run";
    for (const Cell& cell : row.cells.first(std::min<std::size_t>(row.cells.size(), 8))) name += ":" + cell.text;
    const std::size_t length = dice_.once_in(trim_rarity_) ? dice_.below(length_) : length_;
    text.append("@").append(name).append(row.line_end);
    text.append(genome_, dice_.below(genome_.size() - length), length).append(row.line_end);
    text.append("+").append(repeats_name_ ? name : "").append(row.line_end);
    text.append(drawn_from(qualities_, length, dice_)).append(row.line_end);
  }

 private:
  Dice dice_;
  std::size_t length_;
  std::size_t trim_rarity_;
  std::string_view qualities_;
  bool repeats_name_;
  std::string genome_;
};

template <class Format>
Data table_in(Recipe& recipe, std::size_t size) {
  constexpr std::size_t kFormatDecisions = 8;
  Format format(recipe.part(kFormatDecisions));
  const auto line_end = pick<std::string_view>(recipe, {"\n", "\n", "\n", "\n", "\n", "\r\n", "\r\n", "\r"});
  const std::size_t stray_line_rarity = pick_rarity(recipe);
  TextRows rows(recipe, size);
  Dice dice = recipe.dice();
  std::string text;
  while (text.size() < size) {
    const std::span cells = rows.next();
    format.add({cells, rows.table(), line_end}, text);
    if (dice.once_in(stray_line_rarity)) {
      text += pick<const char*>(dice, {"\n", "\r\n", "# a comment, with \"quotes\n", "id,name,value\n", "\t\tat 12\n"});
    }
  }
  return data_of(text);
}

}  // namespace huff::test::awkward
