// Each splitter has a test on a few windows of the text. The tests look at the contents alone, and start at any byte.
#include "models/columns/split/dialect.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <string_view>
#include <utility>

#include "models/columns/split/fixed_width.hpp"
#include "models/columns/split/records.hpp"
#include "models/columns/split/steps.hpp"
#include "models/shared/content.hpp"

namespace huff::models::columns {
namespace {

using enum Dialect::Splitter;

/// Windows from all over a text, each cut to whole lines if it has any, and joined.
class TextSample {
 public:
  TextSample(Bytes text, const Workspace& work) : work_(work), line_end_(line_end_of(text)) {
    constexpr std::size_t kWindows = 4;
    constexpr std::size_t kWindow = 1536;
    constexpr std::size_t kLongestLine = 8192;
    const MutableBytes room = work.arena.take(kWindows * (kWindow + kLongestLine) + kTextSlack);
    std::size_t size = 0;
    const std::size_t stride = text.size() / kWindows;
    for (std::size_t i = 0; i < kWindows; ++i) {
      const std::string_view half = as_text(text.subspan(i * stride, stride)).substr(stride / 3);
      const std::size_t start = half.substr(0, kLongestLine).find(line_end_) + 1;
      const std::string_view rest = half.substr(start, kWindow + kLongestLine);
      const std::size_t end = rest.find(line_end_, kWindow);
      const std::string_view window = rest.substr(0, end != std::string_view::npos ? end + 1 : kWindow);
      std::ranges::copy(window, &room[size]);
      size += window.size();
    }
    std::ranges::fill(room.subspan(size, kTextSlack), 0);
    if (line_end_ == '\r') std::ranges::replace(room.first(size), '\r', '\n');
    bytes_ = room.first(size);
    counts_ = work.kernel.count(bytes_);
  }

  [[nodiscard]] const kernels::Histogram& counts() const { return counts_; }

  [[nodiscard]] std::uint8_t line_end() const { return static_cast<std::uint8_t>(line_end_); }

  /// Keys are frequent, or else each line is an object, whose arrays may be long.
  [[nodiscard]] bool is_json() const {
    if (counts_['"'] == 0) return false;
    if (is_frequent(counts_['"'] / 2, 100) && is_frequent(count("\":") + count("\" :"), 200)) return true;
    return as_text(bytes_).starts_with("{\"") && 2 * count("\n{\"") + 2 >= counts_['\n'];
  }

  /// A document that is mostly prose between its tags would gain nothing.
  [[nodiscard]] bool is_xml() const {
    if (!is_frequent(counts_['<'], 300) || !is_frequent(count("</") + count("/>"), 400)) return false;
    return is_frequent(counts_['<'], 24) || is_frequent(count("=\""), 40);
  }
  [[nodiscard]] bool is_sql() const {
    return is_frequent(counts_[','], 40) && is_frequent(counts_['('], 600) &&
           2 * (count("),(") + count("),\n(") + count("), (") + count("VALUES")) > counts_['('];
  }
  [[nodiscard]] bool is_fastq() const {
    return counts_['+'] > 0 && counts_['@'] > 0 && 5 * std::min(count("\n+"), count("\n@")) >= counts_['\n'] &&
           counts_['\n'] >= 8;
  }

  /// The separator that gives most lines the same number of fields. Commas may be as regular inside the fields, as
  /// decimal marks or in lists. So tabs always win over them, and semicolons or bars unless the commas give over twice
  /// the fields.
  [[nodiscard]] Dialect best_delimited() const {
    Dialect best;
    std::size_t most_fields = 0;
    for (const char separator : std::string_view("\t;|,")) {
      const Dialect dialect = delimited_by(separator);
      const std::size_t fields = best.separator == '\t' ? 0 : fields_in_even_records(dialect);
      if (fields > (separator == ',' ? 2 : 1) * most_fields) {
        best = dialect;
        most_fields = fields;
      }
    }
    // The commas of a log are regular too, but leave long fields that are full of blanks.
    const bool has_short_fields =
        is_frequent(most_fields, 24) || best.separator == '\t' || count(",\"") > counts_['\n'] / 2;
    return has_short_fields ? best : Dialect{};
  }

  /// As in the log of a web server.
  [[nodiscard]] Dialect quoted_between_blanks() const {
    const Dialect dialect = delimited_by(' ');
    return counts_['"'] >= counts_['\n'] && is_frequent(fields_in_even_records(dialect), 64) ? dialect : Dialect{};
  }

  [[nodiscard]] bool is_lined_up() const {
    if (counts_['\n'] < 12 || !is_frequent(digits(), 10)) return false;
    Alignment alignment;
    for (std::string_view rest = as_text(bytes_); !rest.empty();) {
      const std::size_t size = std::min(rest.find('\n'), rest.size() - 1);
      alignment.add(bytes_.last(rest.size()).first(size));
      rest.remove_prefix(size + 1);
    }
    return alignment.is_table();
  }

  /// If most lines have the same number of words, and some of them are numbers.
  [[nodiscard]] Dialect padded_words() const {
    if (counts_['\n'] < 12 || !is_frequent(digits(), 16)) return {};
    std::array<std::size_t, Dialect::kMostWords + 2> lines_with{};
    for (std::size_t i = 1, count = 0; i < bytes_.size(); ++i) {
      count += bytes_[i] <= ' ' && bytes_[i] != '\t' && bytes_[i - 1] > ' ';
      if (bytes_[i] == '\n') ++lines_with[std::min(std::exchange(count, 0), lines_with.size() - 1)];
    }
    const auto usual = std::ranges::max_element(lines_with.begin() + 4, lines_with.end() - 1);
    const auto count = static_cast<std::uint8_t>(usual - lines_with.begin());
    return 5 * *usual > 2 * std::size_t{counts_['\n']} ? Dialect{.splitter = padded, .word_count = count} : Dialect{};
  }

  /// Whether most of each line is the start of the one before, as in a sorted list of words or of paths.
  [[nodiscard]] bool is_a_sorted_list() const {
    if (counts_[' '] > counts_['\n'] || is_frequent(digits(), 4)) return false;
    std::size_t shared = 0;
    std::string_view last;
    for (std::string_view rest = as_text(bytes_); !rest.empty() && is_frequent(counts_['\n'], 200);) {
      const std::string_view line = rest.substr(0, std::min(rest.find('\n'), rest.size() - 1) + 1);
      shared += static_cast<std::size_t>(std::ranges::mismatch(line, last).in1 - line.begin());
      last = line;
      rest.remove_prefix(line.size());
    }
    return 2 * shared > bytes_.size();
  }

  struct Yield {
    std::size_t steps;
    std::size_t kinds;
    std::size_t columns;
  };

  [[nodiscard]] Yield split_by(Dialect dialect) const {
    dialect.line_end = '\n';
    const Arena::Scope scope(work_.arena);
    Steps steps({bytes_.data(), bytes_.size() + kTextSlack}, work_.arena, bytes_.size() / 3 + 1);
    split(dialect, steps, work_);
    return {steps.sequence().size(), steps.kinds().size(), steps.column_count()};
  }

  /// Whether a splitter of words finds many values, and the same steps again and again.
  [[nodiscard]] bool has_templates(const Dialect& dialect) const {
    if (!is_frequent(digits(), 24)) return false;
    const Yield yield = split_by(dialect);
    return is_frequent(yield.steps, 100) && yield.steps >= 4 * yield.kinds;
  }

  /// Such words are identifiers of several parts. Hexadecimal ones are better off whole.
  [[nodiscard]] bool has_long_words() const {
    if (is_frequent(counts_[' '] + counts_['\n'] + counts_['\t'] + counts_[','], 20)) return false;
    std::size_t hex_letters = 0;
    for (std::size_t i = 1; i + 1 < bytes_.size(); ++i) {
      hex_letters +=
          is_digit(bytes_[i - 1]) && is_digit(bytes_[i + 1]) && static_cast<std::uint8_t>((bytes_[i] | 0x20) - 'a') < 6;
    }
    return !is_frequent(hex_letters, 100);
  }

 private:
  /// Older Macs end lines with a carriage return alone, though a cell may still hold line feeds.
  static char line_end_of(Bytes text) {
    const std::string_view middle = as_text(text).substr(text.size() / 2, 2048);
    if (middle.find('\r') == std::string_view::npos) return '\n';
    return std::ranges::count(middle, '\r') > 2 * std::ranges::count(middle, '\n') + 1 ||
                   middle.find('\n') == std::string_view::npos
               ? '\r'
               : '\n';
  }

  [[nodiscard]] bool is_frequent(std::size_t count, std::size_t once_in) const {
    return count > 0 && count * once_in >= bytes_.size();
  }

  [[nodiscard]] std::size_t digits() const {
    std::size_t sum = 0;
    for (std::size_t digit = '0'; digit <= '9'; ++digit) sum += counts_[digit];
    return sum;
  }

  [[nodiscard]] std::size_t count(std::string_view wanted) const {
    const std::string_view text = as_text(bytes_);
    std::size_t found = 0;
    for (std::size_t at = text.find(wanted); at != std::string_view::npos; at = text.find(wanted, at + 1)) ++found;
    return found;
  }

  [[nodiscard]] static Dialect delimited_by(char separator) {
    return {delimited, static_cast<std::uint8_t>(separator), '"'};
  }

  /// The fields of the records that have as many as one of the two before, if most have.
  [[nodiscard]] std::size_t fields_in_even_records(const Dialect& dialect) const {
    if (counts_['\n'] < 4 || counts_[dialect.separator] < counts_['\n'] * 3 / 4) return 0;
    const Arena::Scope scope(work_.arena);
    RecordReader records(bytes_, dialect, work_);
    std::array<std::size_t, 2> before{};
    std::size_t all = 0;
    std::size_t even = 0;
    std::size_t fields = 0;
    for (std::size_t start = 0; start < bytes_.size(); ++all) {
      const std::size_t count = records.read(start);
      if (count > 1 && (count == before[0] || count == before[1])) {
        ++even;
        fields += count;
      }
      before = {count, before[0]};
      start = records.end_of(count - 1) + 1;
    }
    return 4 * even >= 3 * (all - 1) && even > 0 ? fields * all / even : 0;
  }

  const Workspace& work_;
  char line_end_;  ///< Of the text. The sample's lines end with a line feed in any case.
  Bytes bytes_;
  kernels::Histogram counts_;
};

}  // namespace

bool has_more_columns_than(std::size_t limit, Bytes text, const Dialect& dialect, const Workspace& work) {
  constexpr std::size_t kMostInASample = 250;  // To look for more would take time, and hardly ever find them.
  if (limit >= kMostInASample) return false;
  const Arena::Scope scope(work.arena);
  return TextSample(text, work).split_by(dialect).columns > limit;
}

ArenaVector<Dialect> likely_dialects(Bytes text, std::size_t most, const Workspace& work) {
  constexpr std::size_t kShortestText = 256;
  ArenaVector<Dialect> dialects(work.arena);
  if (text.size() < kShortestText) return dialects;
  const Arena::Scope scope(work.arena);
  const TextSample sample(text, work);
  if (!is_printable(sample.counts())) return dialects;

  const auto consider = [&](auto dialect_if_any) {
    Dialect dialect = dialects.size() < most ? dialect_if_any() : Dialect{};
    dialect.line_end = sample.line_end();
    if (dialect.splitter != none) dialects.push_back(dialect);
  };
  consider([&] { return sample.is_fastq() ? Dialect{fastq, '\n'} : Dialect{}; });
  consider([&] { return Dialect{sample.is_json() ? json : none}; });
  consider([&] { return Dialect{sample.is_xml() ? xml : none}; });
  consider([&] { return sample.is_sql() ? Dialect{sql, ',', '\''} : Dialect{}; });
  consider([&] { return sample.best_delimited(); });
  consider([&] { return sample.quoted_between_blanks(); });
  consider([&] { return Dialect{sample.is_lined_up() ? fixed_width : none}; });
  for (const bool is_likelier : {true, false}) {
    const Dialect dialect{sample.has_long_words() == is_likelier ? digit_runs : words};
    consider([&] { return sample.has_templates(dialect) ? dialect : Dialect{}; });
  }
  // Lines without a separator are values of one column, whose strings can share their prefixes.
  consider([&] { return Dialect{sample.is_a_sorted_list() ? delimited : none}; });
  consider([&] { return sample.padded_words(); });
  return dialects;
}

}  // namespace huff::models::columns
