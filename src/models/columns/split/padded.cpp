// Lines of words between runs of blanks, as `ls -l` and `ps` print them, where the widths change too often for fixed
// places. A value's column is its place among the words, and it has its padding. The last takes the rest of its line.
#include <array>
#include <cstddef>
#include <cstdint>

#include "models/columns/bitmap.hpp"
#include "models/columns/split/steps.hpp"

namespace huff::models::columns {

void split_padded(const Dialect& dialect, Steps& steps, const Workspace& work) {
  const Bytes text = steps.text();
  const Bitmap line_ends(text, ByteClass::of(dialect.line_end), work);
  const Bitmap blanks(text, ByteClass(" "), work);
  std::array<ColumnNumber, Dialect::kMostWords> columns{};
  for (std::size_t i = 0; i < dialect.word_count; ++i) columns[i] = steps.column_for(i);

  std::array<std::size_t, Dialect::kMostWords> ends{};
  for (std::size_t start = line_ends.next(0) + 1; start < text.size() && !steps.is_full();) {
    const std::size_t end = line_ends.next(start);
    std::size_t count = 0;
    for (std::size_t at = start; at < end && count + 1 < dialect.word_count; at = ends[count++] + 1) {
      while (at < end && text[at] == ' ') ++at;
      ends[count] = blanks.next(at);
    }
    if (count + 1 < dialect.word_count || ends[count - 1] >= end) {
      steps.add(start, end, kOddColumn);  // A short line would put the columns out of step with each other.
    } else {
      ends[count] = end;
      for (std::size_t i = 0; i <= count; ++i) steps.add(i == 0 ? start : ends[i - 1] + 1, ends[i], columns[i]);
    }
    start = end + 1;
  }
}

}  // namespace huff::models::columns
