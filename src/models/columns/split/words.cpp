// Logs and other lines. A word with a digit in it is a value, and all else is glue. The end of the glue names the
// column, as in "pid=". Where it is only punctuation, the value counts on from the last one that had a name.
#include <algorithm>
#include <cstddef>
#include <cstdint>

#include "models/columns/bitmap.hpp"
#include "models/columns/split/steps.hpp"

namespace huff::models::columns {
namespace {

constexpr ByteClass kDigitBytes("0123456789");

constexpr bool is_letter(std::uint8_t byte) { return static_cast<std::uint8_t>((byte | 0x20) - 'a') < 26; }

/// What ends a word. Dates, times, addresses and paths stay whole.
constexpr ByteClass kBetweenWords = [] {
  constexpr ByteClass kInWords("0123456789-+._/:%@");
  ByteClass others;
  for (std::uint8_t byte = 0; byte < 0x80; ++byte) {
    if (!is_letter(byte) && !kInWords.has(byte)) others.add(byte);
  }
  return others;
}();

constexpr ByteClass kNoDigits = [] {
  ByteClass others = kDigitBytes;
  for (std::uint8_t& row : others.rows) row = static_cast<std::uint8_t>(~row);
  return others;
}();

/// More of the glue would tell more templates apart, and split a column wherever a rare word comes before its name.
constexpr std::size_t kLongestName = 24;

/// A longer run of values without names is a list, whose values share a column.
constexpr std::uint8_t kLongestRun = 40;

}  // namespace

void split_words(bool by_digit_runs, Steps& steps, const Workspace& work) {
  const Bytes text = steps.text();
  const Bitmap digits(text, kDigitBytes, work);
  const Bitmap gaps(text, by_digit_runs ? kNoDigits : kBetweenWords, work);
  const MutableBytes place_in_run = work.arena.take(kMostColumns);
  place_in_run[kOddColumn] = 0;

  const auto column_before = [&](std::size_t start) {
    Bytes name = text.first(start).subspan(std::max(steps.position(), start - std::min(start, kLongestName)));
    const auto line_end = std::find(name.rbegin(), name.rend(), '\n');
    const bool starts_a_line = line_end != name.rend() || steps.position() == 0;
    name = name.last(static_cast<std::size_t>(line_end - name.rbegin()));
    const ColumnNumber last = steps.last().column;
    const bool has_name = starts_a_line || std::ranges::count_if(name, is_letter) >= 2;
    if (!has_name && place_in_run[last] == kLongestRun) return last;
    const ColumnNumber column = steps.column_for(has_name ? 2 * hash_of(name) + 1 : 2U * last);
    if (column != kOddColumn) place_in_run[column] = has_name ? 0 : place_in_run[last] + 1;
    return column;
  };

  // The first line may be the end of one, which would put the columns out of step with each other.
  const auto first_line = static_cast<std::size_t>(std::ranges::find(text, '\n') - text.begin());
  std::size_t digit = digits.next(first_line < 4096 ? first_line : 0);
  while (digit < text.size() && !steps.is_full()) {
    const std::size_t start = gaps.after_previous(digit, steps.position());
    const std::size_t end = gaps.next(digit);
    steps.add_lazily(start, end, [&] { return column_before(start); });
    digit = digits.next(end);
  }
}

}  // namespace huff::models::columns
