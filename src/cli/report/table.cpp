#include "cli/report/table.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <iterator>
#include <string>
#include <string_view>
#include <utility>

#include "cli/report/text.hpp"

namespace huff::cli {

void Table::add(std::initializer_list<std::string_view> row) {
  for (std::size_t column = 0; column < widths_.size(); ++column) {
    const std::string_view cell = column < row.size() ? std::data(row)[column] : "";
    cells_.push_back({static_cast<std::uint32_t>(cell.size()), static_cast<std::uint32_t>(display_width(cell))});
    if (cells_.back().width <= kWidestColumn)
      widths_[column] = std::max<std::size_t>(widths_[column], cells_.back().width);
    contents_ += cell;
  }
}

std::string Table::text() const {
  constexpr std::size_t kGap = 2;
  std::string text;
  text.reserve(contents_.size() + 12 * cells_.size());
  std::size_t start = 0;
  std::size_t spaces = 0;  // Written only when something follows them.
  for (std::size_t i = 0; i < cells_.size(); ++i) {
    const std::size_t column = i % widths_.size();
    const std::size_t padding = widths_[column] - std::min<std::size_t>(widths_[column], cells_[i].width);
    if (alignments_[column] == 'r') spaces += padding;
    if (cells_[i].size > 0) text.append(std::exchange(spaces, 0), ' ').append(contents_, start, cells_[i].size);
    start += cells_[i].size;
    spaces += kGap + (alignments_[column] == 'r' ? 0 : padding);
    if (column + 1 == widths_.size()) {
      text += '\n';
      spaces = 0;
    }
  }
  return text;
}

std::string wrapped(std::string_view paragraph) {
  std::string text;
  std::size_t column = 0;
  while (!paragraph.empty()) {
    const std::string_view word = paragraph.substr(0, paragraph.find(' '));
    const std::size_t width = display_width(word);
    if (column > 0) {
      const bool fits = column + 1 + width <= 80;
      text += fits ? ' ' : '\n';
      column = fits ? column + 1 : 0;
    }
    text += word;
    column += width;
    paragraph.remove_prefix(std::min(paragraph.size(), word.size() + 1));
  }
  return text + '\n';
}

}  // namespace huff::cli
