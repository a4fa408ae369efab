// Logs and other lines. A word with a digit in it is a value, and all else is glue. The end of the glue names the
// column, as in "pid=". Where it is only punctuation, the value counts on from the last one that had a name.
#include <algorithm>
#include <cstddef>
#include <cstdint>

#include "models/columns/bitmap.hpp"
#include "models/columns/split/named_time.hpp"
#include "models/columns/split/steps.hpp"
#include "models/shared/matches.hpp"

namespace huff::models::columns {
namespace {

constexpr ByteClass kDigitBytes("0123456789");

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

/// Whether a word of at least eight bytes ends here, and the next belongs to the same time: a clock after a date, or a
/// zone or a fraction after a clock.
bool time_goes_on(const std::uint8_t* end) {
  if (end[0] == ',') return end[-3] == ':' && is_digit(end[1]);
  if (end[0] != ' ') return false;
  if (end[3] == ':' && is_digit(end[1]))
    return static_cast<std::uint8_t>(end[-3] - '-') < 3 || static_cast<std::uint8_t>(end[-5] - '-') < 3;
  return (end[1] == '+' || end[1] == '-') && (end[-3] == ':' || end[-7] == ':') && is_digit(end[2]) && is_digit(end[5]);
}

struct Extent {
  std::size_t start;
  std::size_t end;
};

/// The word that has this digit, or all the words of a time.
Extent value_around(std::size_t digit, const Bitmap& gaps, const Steps& steps) {
  const Bytes text = steps.text();
  std::size_t start = gaps.after_previous(digit, steps.position());
  std::size_t end = gaps.next(digit);
  if (end - start <= 2 && end + NamedTime::kReach < text.size() && NamedTime::may_follow_a_day(&text[end])) {
    if (NamedTime time(text.data(), steps.position(), start, end); time.widen()) {
      start = time.start();
      end = gaps.next(time.end());
    }
  }
  while (end - start >= 8 && end + 1 < text.size() && time_goes_on(&text[end])) end = gaps.next(end + 1);
  return {start, end};
}

/// Values are of one family if they differ only in their numbers, decimal or hexadecimal.
Steps::Family family_of(Bytes value, Steps& steps) {
  constexpr std::size_t kShortestIdentifier = 7;
  std::uint64_t hash = 0;
  std::size_t runs = 0;
  for (auto at = value.begin(); at != value.end(); ++runs) {
    const auto end =
        std::find_if(at, value.end(), [](std::uint8_t byte) { return !is_digit(byte) && !is_letter(byte); });
    const Bytes run(at, end);
    const bool is_a_word = std::ranges::none_of(run, is_digit) && run.size() != 4 && run.size() != 2;
    if (!run.empty()) hash = (hash + (is_a_word ? hash_of(run) : 1)) * kHashFactor;
    at = end;
    if (at != value.end() && *at++ != '-') hash = (hash + at[-1]) * kHashFactor;
  }
  const bool is_an_identifier = value.size() >= (runs > 2 ? kShortestIdentifier : 2 * kShortestIdentifier);
  return {steps.column_for(8 * hash + (is_an_identifier ? 7 : 3)), is_an_identifier};
}

}  // namespace

void split_words(const Dialect& dialect, Steps& steps, const Workspace& work) {
  const bool by_digit_runs = dialect.splitter == Dialect::Splitter::digit_runs;
  const Bytes text = steps.text();
  const Bitmap digits(text, kDigitBytes, work);
  const Bitmap gaps(text, by_digit_runs ? kNoDigits : kBetweenWords, work);
  const MutableBytes place_in_run = work.arena.take(kMostColumns);
  place_in_run[kOddColumn] = 0;

  const auto column_of = [&](std::size_t start, std::size_t end) {
    Bytes name = text.first(start).subspan(std::max(steps.position(), start - std::min(start, kLongestName)));
    const auto line_end = std::find(name.rbegin(), name.rend(), dialect.line_end);
    const bool starts_a_line = line_end != name.rend() || steps.position() == 0;
    name = name.last(static_cast<std::size_t>(line_end - name.rbegin()));
    const ColumnNumber last = steps.last().column;
    const bool has_name = starts_a_line || std::ranges::count_if(name, is_letter) >= 2;
    if (!has_name && place_in_run[last] == kLongestRun) return last;
    const std::size_t known = steps.column_count();
    const ColumnNumber column = steps.column_for(has_name ? 4 * hash_of(name) + 1 : 2U * last);
    if (column != kOddColumn) place_in_run[column] = has_name ? 0 : place_in_run[last] + 1;
    if (column == known) steps.set_family(column, family_of(text.first(end).subspan(start), steps));
    return column;
  };

  // The first line may be the end of one, which would put the columns out of step with each other.
  const auto first_line = static_cast<std::size_t>(std::ranges::find(text, dialect.line_end) - text.begin());
  std::size_t digit = digits.next(first_line < 4096 ? first_line : 0);
  while (digit < text.size() && !steps.is_full()) {
    const Extent value = value_around(digit, gaps, steps);
    steps.add_lazily(value.start, value.end, [&] { return column_of(value.start, value.end); });
    digit = digits.next(value.end);
  }
}

}  // namespace huff::models::columns
