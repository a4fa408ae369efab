#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace huff::cli {

/// What may separate cells, the likeliest first where several would do. A space stands for any run of blanks.
inline constexpr std::array kSeparators{'\t', ';', ',', ' '};

struct Cell {
  std::string text;  ///< Without its quotes, and without blanks around it unless it is nothing else.
  bool is_quoted = false;
  bool has_open_quote = false;

  [[nodiscard]] bool is_blank() const { return !is_quoted && text.find_first_not_of(" \t") == std::string::npos; }
};

struct Row {
  std::size_t line;
  std::string_view source;
  std::vector<Cell> cells;  ///< The last is not blank.
};

/// Cuts text into rows as RFC 4180 does, passing over those that are blank.
class RowReader {
 public:
  RowReader(std::string_view text, char separator) : rest_(text), separator_(separator) {}

  /// Throws BadTable for a row of absurdly many cells.
  std::optional<Row> next();

  /// The next rows, up to `count`.
  std::vector<Row> take(std::size_t count);

 private:
  [[nodiscard]] bool ends_cell(char c) const;
  [[nodiscard]] std::size_t skip_blanks(std::size_t from) const;
  std::optional<Cell> quoted_cell(std::size_t start);
  Cell cell();

  std::string_view rest_;
  char separator_;
  std::size_t line_ = 1;
};

/// For a row that is left out: "line 1 is taken for a title or header: 'Symbol,Weight'".
std::string header_note(const Row& row);

}  // namespace huff::cli
