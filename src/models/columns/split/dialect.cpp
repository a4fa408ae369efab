// Each splitter has a test on a few windows of the text. The tests look at the contents alone, and start at any byte.
#include "models/columns/split/dialect.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <string_view>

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
  TextSample(Bytes text, const Workspace& work) : work_(work) {
    constexpr std::size_t kWindows = 4;
    constexpr std::size_t kWindow = 1536;
    constexpr std::size_t kLongestLine = 8192;
    const MutableBytes room = work.arena.take(kWindows * (kWindow + kLongestLine) + kTextSlack);
    std::size_t size = 0;
    const std::size_t stride = text.size() / kWindows;
    for (std::size_t i = 0; i < kWindows; ++i) {
      const std::string_view part = as_text(text.subspan(i * stride, stride)).substr(stride / 3);
      const std::size_t start = part.substr(0, kLongestLine).find('\n') + 1;
      const std::string_view rest = part.substr(start, kWindow + kLongestLine);
      const std::size_t line_end = rest.find('\n', kWindow);
      const std::string_view window = rest.substr(0, line_end != std::string_view::npos ? line_end + 1 : kWindow);
      std::ranges::copy(window, &room[size]);
      size += window.size();
    }
    std::ranges::fill(room.subspan(size, kTextSlack), 0);
    bytes_ = room.first(size);
    counts_ = work.kernel.count(bytes_);
  }

  [[nodiscard]] const kernels::Histogram& counts() const { return counts_; }

  [[nodiscard]] bool is_json() const {
    return is_frequent(counts_['"'] / 2, 100) && is_frequent(count("\":") + count("\" :"), 200);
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

  /// The separator that gives most lines the same number of fields, and of those the most fields.
  [[nodiscard]] Dialect best_delimited() const {
    Dialect best;
    std::size_t most_fields = 0;
    for (const char separator : std::string_view("\t,;|")) {
      const Dialect dialect = delimited_by(separator);
      if (const std::size_t fields = fields_in_even_records(dialect); fields > most_fields) {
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

  struct Yield {
    std::size_t steps;
    std::size_t kinds;
    std::size_t columns;
  };

  [[nodiscard]] Yield split_by(const Dialect& dialect) const {
    const Arena::Scope scope(work_.arena);
    Steps steps({bytes_.data(), bytes_.size() + kTextSlack}, work_.arena);
    split(dialect, steps, work_);
    return {steps.sequence().size(), steps.kinds().size(), steps.column_count()};
  }

  /// Whether a splitter of words finds many values, and the same steps again and again.
  [[nodiscard]] bool has_templates(const Dialect& dialect) const {
    if (!is_frequent(digits(), 24)) return false;
    const Yield yield = split_by(dialect);
    return is_frequent(yield.steps, 100) && yield.steps >= 4 * yield.kinds;
  }

  /// Such words are identifiers of several parts.
  [[nodiscard]] bool has_long_words() const {
    return !is_frequent(counts_[' '] + counts_['\n'] + counts_['\t'] + counts_[','], 20);
  }

 private:
  static std::string_view as_text(Bytes bytes) { return {reinterpret_cast<const char*>(bytes.data()), bytes.size()}; }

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
    const Dialect dialect = dialects.size() < most ? dialect_if_any() : Dialect{};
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
  return dialects;
}

}  // namespace huff::models::columns
