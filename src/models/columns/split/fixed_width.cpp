// Lines whose fields are lined up, as in listings and PDB files. A value's column is its place in the line, and its
// padding belongs to it. Lines that start with different letters may be different kinds of record.
#include "models/columns/split/fixed_width.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>

#include "models/columns/bitmap.hpp"
#include "models/columns/split/steps.hpp"

namespace huff::models::columns {

void Alignment::add(Bytes line) {
  ++lines_;
  line = line.first(std::min(line.size(), blanks_.size()));
  bool is_padded = false;
  for (std::size_t i = 0; i < line.size(); ++i) {
    if (line[i] == ' ') ++blanks_[i];
    if (is_digit(line[i])) ++digits_[i];
    if (i < 2 || line[i] == ' ' || line[i - 1] != ' ' || line[i - 2] != ' ') continue;
    // A log that pads the day of its times, as in "Jan  2 10:11:12", is no table for that.
    is_padded = is_padded || i + 4 >= line.size() || line[i + 1] != ' ' || line[i + 4] != ':';
  }
  padded_lines_ += is_padded;
}

// A number is aligned to the right and may touch the next one. Anything else ends where nearly every line has a blank.
bool Alignment::ends_a_field(std::size_t position) const {
  const auto in_most = [&](std::size_t count) { return 16 * count >= 15 * lines_; };
  if (in_most(digits_[position - 1]) && 8 * std::size_t{blanks_[position]} > lines_) return true;
  return in_most(blanks_[position]) && !in_most(blanks_[position - 1]);
}

bool Alignment::is_table() const {
  std::size_t fields = 1;
  for (std::size_t position = 1; position <= kWidest; ++position) fields += ends_a_field(position);
  return fields >= 5 && 2 * padded_lines_ > lines_;
}

namespace {

struct LineLayout {
  struct Field {
    std::uint16_t end;
    ColumnNumber column;
  };

  std::uint32_t type;
  ArenaVector<Field> fields;
  ColumnNumber rest;
};

/// Its first two bytes, if they are capitals.
std::uint32_t type_of(Bytes line) {
  const auto is_capital = [&](std::size_t i) { return i < line.size() && line[i] >= 'A' && line[i] <= 'Z'; };
  return is_capital(0) && is_capital(1) && is_capital(2) ? load_le<std::uint16_t>(line.data()) : 0;
}

/// From lines of that type all over the text, from `from` on.
LineLayout layout_of(std::uint32_t type, std::size_t from, const Bitmap& line_ends, Steps& steps, Arena& arena) {
  constexpr std::size_t kPlaces = 64;
  constexpr std::size_t kLinesEach = 4;
  constexpr std::size_t kFewestLines = 16;
  const Bytes text = steps.text();
  Alignment alignment;
  for (std::size_t place = 0; place < kPlaces; ++place) {
    std::size_t start = line_ends.next(from + (text.size() - from) / kPlaces * place) + 1;
    for (std::size_t i = 0; i < kLinesEach && start < text.size(); ++i) {
      const Bytes line = text.first(line_ends.next(start)).subspan(start);
      if (type_of(line) == type) alignment.add(line);
      start += line.size() + 1;
    }
  }
  LineLayout layout{type, ArenaVector<LineLayout::Field>(arena), kOddColumn};
  if (alignment.lines() < kFewestLines) return layout;
  const auto column_at = [&](std::size_t position) { return steps.column_for(type * 1024U + position); };
  for (std::uint16_t position = 1; position <= Alignment::kWidest; ++position) {
    if (alignment.ends_a_field(position)) layout.fields.push_back({position, column_at(position)});
  }
  layout.rest = column_at(0);
  return layout;
}

}  // namespace

void split_fixed_width(const Dialect& dialect, Steps& steps, const Workspace& work) {
  constexpr std::size_t kMostTypes = 24;
  const Bytes text = steps.text();
  const Bitmap line_ends(text, ByteClass::of(dialect.line_end), work);
  ArenaVector<LineLayout> layouts(work.arena);
  for (std::size_t start = line_ends.next(0) + 1; start < text.size() && !steps.is_full();) {
    const std::size_t end = line_ends.next(start);
    const std::uint32_t type = type_of(text.first(end).subspan(start));
    auto layout = std::ranges::find(layouts, type, &LineLayout::type);
    if (layout == layouts.end() && layouts.size() < kMostTypes) {
      layout = layouts.insert(layout, layout_of(type, start, line_ends, steps, work.arena));
    }
    if (layout == layouts.end() || layout->fields.empty() || start + layout->fields.back().end > end) {
      steps.add(start, end, kOddColumn);  // A short line would put the columns out of step with each other.
    } else {
      std::size_t at = start;
      for (const auto& [field_end, column] : layout->fields)
        steps.add(std::exchange(at, start + field_end), start + field_end, column);
      steps.add(at, end, layout->rest);
    }
    start = end + 1;
  }
}

}  // namespace huff::models::columns
