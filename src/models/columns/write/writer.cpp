// The values are sorted into their columns, and each column is then worked out by itself, so that its tables stay in
// the cache and its branches are predicted.
#include "models/columns/write/writer.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <optional>
#include <span>
#include <utility>

#include "models/columns/write/indices.hpp"
#include "models/columns/write/residuals.hpp"
#include "models/columns/write/shapes.hpp"
#include "models/columns/write/sorted_values.hpp"
#include "platform/scale.hpp"

namespace huff::models::columns {
namespace {

/// Less text than this joins the shared strings, where it has a past to match and needs no tables of its own.
constexpr std::size_t kLeastOwnText = scaled(3000, 200);

/// Fewer entries than this take less as text than the fields of a column of numbers do.
constexpr std::size_t kFewestNumbers = 24;

std::size_t size_of(std::span<const Value> values) {
  std::size_t size = 0;
  for (const Value& value : values) size += value.size;
  return size;
}

class BlockWriter {
 public:
  BlockWriter(const Steps& steps, const Level::Columns& effort, const Workspace& work, Payload& payload)
      : effort_(effort),
        work_(work),
        splitters_steps_(steps),
        text_(steps.block().data()),
        arena_(work.arena),
        payload_(payload),
        values_(steps, arena_),
        steps_(values_.steps()),
        spare_numbers_(arena_.take<std::uint16_t>(steps_.sequence().size())),
        keys_(arena_),
        bases_(arena_),
        measured_(arena_) {}

  bool run() {
    for (const Steps::Kind& kind : steps_.kinds())
      payload_.share(steps_.block().subspan(kind.glue_start, kind.glue_size));
    payload_.add_indices(values_.column_of_kind());
    add_rows(values_.rows());
    work_out_measures();
    std::array<std::size_t, 4> with_coding{};
    for (std::size_t column = 0; column < values_.columns(); ++column) {
      const Coding coding = column + 1 < values_.columns() ? add_column(column) : add_text(values_.of(column));
      ++with_coding[static_cast<std::size_t>(counted_as(coding))];
    }
    if (payload_.shared_count() > steps_.kinds().size() + steps_.sequence().size()) return false;

    payload_.start_the_front();
    for (const Coding coding : {Coding::dictionary, Coding::numbers, Coding::text}) {
      payload_.add_varint(with_coding[static_cast<std::size_t>(coding)]);
    }
    payload_.add_varint(steps_.kinds().size());
    payload_.add_varint(steps_.sequence().size());
    payload_.add_varint(payload_.shared_count());
    payload_.add_shared_strings();
    return true;
  }

 private:
  struct Measured {
    std::optional<SizesPlan> sizes;
    std::optional<Places> places;
  };

  void add_rows(std::span<const Rows> all) {
    const Arena::Scope scope(arena_);
    const auto widths = arena_.take<std::uint64_t>(all.size());
    const auto counts = arena_.take<std::uint64_t>(all.size());
    auto end = spare_numbers_.begin();
    for (std::size_t i = 0; i < all.size(); ++i) {
      widths[i] = all[i].row.size();
      counts[i] = all[i].count;
      end = std::ranges::copy(all[i].row, end).out;
    }
    payload_.add_varint(all.size());
    payload_.add_integers(widths);
    payload_.add_integers(counts);
    payload_.add_indices({spare_numbers_.begin(), end});
  }

  void work_out_measures() {
    measured_.resize(splitters_steps_.measures().empty() ? 0 : values_.columns());
    for (const Steps::Measure& measure : splitters_steps_.measures()) {
      const auto origin = std::ranges::lower_bound(values_.origins(), measure.column);
      if (origin == values_.origins().end() || *origin != measure.column) continue;
      const auto column = static_cast<std::size_t>(origin - values_.origins().begin());
      if (measure.of == Steps::Measure::Of::places) {
        measured_[column].places = Places::of(measure, column, values_, arena_);
      } else {
        measured_[column].sizes = SizesPlan::of(measure, column, values_, arena_);
      }
    }
  }

  Coding start(Coding coding) {
    payload_.add_byte(static_cast<std::uint8_t>(coding));
    return coding;
  }

  Coding add_text(std::span<const Value> values) {
    if (values.size() + size_of(values) >= kLeastOwnText) {
      start(Coding::text);
      payload_.add_strings(text_, values);
      return Coding::text;
    }
    for (const Value& value : values) payload_.share({text_ + value.start, value.size});
    return start(Coding::shared);
  }

  Coding add_as_numbers(std::size_t column, const Numbers& numbers, const NumberPlan& plan) {
    start(Coding::numbers);
    std::uint8_t& flags = add_numbers(numbers, plan, payload_, arena_);
    bases_.push_back({column, values_.replace(column, numbers.integers), &flags});
    return Coding::numbers;
  }

  /// Text that is no list of numbers takes about this much as a child block, and binary numbers twice that.
  [[nodiscard]] Bits bits_as_text(std::span<const Value> values) const {
    return Bits::of_bytes(values.size() + size_of(values)) * (notation_ == Notation::text ? 3 : 6) / 8;
  }

  /// The plan for values as numbers, if they are any and take no more like that than as text.
  [[nodiscard]] std::optional<NumberPlan> plan_numbers(const std::optional<Numbers>& numbers,
                                                       std::span<const Value> values,
                                                       const EarlierColumns& earlier) const {
    if (!numbers) return std::nullopt;
    const NumberPlan plan = plan_residuals(*numbers, earlier, effort_, arena_);
    return plan.bits < bits_as_text(values) * 5 / 4 ? std::optional(plan) : std::nullopt;
  }

  Coding add_column(std::size_t column) {
    const Arena::Scope scope(arena_);
    const std::span<const Value> values = values_.of(column);
    notation_ = splitters_steps_.notation_of(values_.origins()[column]);
    Measured measured = measured_.empty() ? Measured{} : std::move(measured_[column]);
    if (measured.sizes) {
      start(Coding::sizes);
      measured.sizes->add_to(payload_, arena_);
      return Coding::sizes;
    }
    const Entries entries =
        measured.places ? Entries{} : find_entries(text_, values, spare_numbers_.first(values.size()), true, arena_);
    if (!entries.are_found()) {
      const std::optional<Numbers> numbers = parse_numbers({text_, values, notation_}, work_);
      const std::optional<NumberPlan> plan =
          plan_numbers(numbers, values, {bases_, keys_, measured.places ? &*measured.places : nullptr});
      return plan ? add_as_numbers(column, *numbers, *plan) : add_text(values);
    }

    const IndexPlan indices = plan_indices(entries, keys_, effort_, arena_);
    const std::optional<Numbers> entry_numbers =
        entries.values.size() > 4 ? parse_numbers({text_, entries.values, notation_, entries.numbers}, work_)
                                  : std::nullopt;
    const std::optional<NumberPlan> entry_plan =
        entries.values.size() >= kFewestNumbers ? plan_numbers(entry_numbers, entries.values, {}) : std::nullopt;
    const Bits as_dictionary = indices.bits + (entry_plan ? entry_plan->bits : bits_as_text(entries.values));
    if (entry_numbers && as_dictionary > Bits{std::ssize(values)} / 8) {
      // A dictionary decodes faster, and later columns may have it as their key.
      const Numbers numbers = expand(*entry_numbers, entries.numbers, arena_);
      const NumberPlan plan = plan_residuals(numbers, {bases_, keys_}, effort_, arena_);
      if (plan.bits < as_dictionary * percent(effort_.is_thorough ? 100 : 90))
        return add_as_numbers(column, numbers, plan);
    }

    start(Coding::dictionary);
    add_indices(entries, indices, payload_, arena_);
    if (entry_plan) {
      start(Coding::numbers);
      add_numbers(*entry_numbers, *entry_plan, payload_, arena_);
    } else {
      add_text(entries.values);
    }
    if (entries.values.size() > 1) {
      keys_.push_back({column, entries.numbers, entries.values.size()});
      spare_numbers_ = spare_numbers_.subspan(values.size());
    }
    return Coding::dictionary;
  }

  const Level::Columns& effort_;
  const Workspace& work_;
  const Steps& splitters_steps_;
  const std::uint8_t* text_;
  Arena& arena_;
  Payload& payload_;
  SortedValues values_;
  const Steps& steps_;
  std::span<std::uint16_t> spare_numbers_;  ///< Room for the entry numbers of the keys that are still to come.
  Notation notation_ = Notation::text;      ///< Of the column that is being added.
  ArenaVector<KeyColumn> keys_;
  ArenaVector<BaseColumn> bases_;
  ArenaVector<Measured> measured_;  ///< For each column, if the splitter has named any measure.
};

}  // namespace

bool add_columns(const Steps& steps, const Level::Columns& effort, const Workspace& work, Payload& payload) {
  return BlockWriter(steps, effort, work, payload).run();
}

}  // namespace huff::models::columns
