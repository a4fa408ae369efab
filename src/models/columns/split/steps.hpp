// A splitter names the values of a text from front to back, each with its column. The glue of a step is whatever lies
// between its value and the one before. So no splitter can lose a byte, and none needs its input to be valid.
#pragma once

#include <algorithm>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <span>
#include <utility>

#include "coder/workspace.hpp"
#include "models/columns/binary.hpp"
#include "models/columns/split/dialect.hpp"

namespace huff::models::columns {

using ColumnNumber = std::uint16_t;

/// Takes the values that fit nowhere else: those of short columns, and of columns past the limit.
constexpr ColumnNumber kOddColumn = 0;

/// It reads up to eight bytes more.
std::uint64_t hash_of(Bytes bytes);

/// It reads up to eight bytes more of each.
inline bool is_same_text(const std::uint8_t* a, const std::uint8_t* b, std::size_t size) {
  const auto differing_at = [=](std::size_t at) {
    return load_le<std::uint64_t>(a + at) ^ load_le<std::uint64_t>(b + at);
  };
  if (size < 8) return (differing_at(0) & ~(~std::uint64_t{0} << 8 * size)) == 0;
  std::uint64_t differing = differing_at(size - 8);
  for (std::size_t at = 0; at + 8 < size && differing == 0; at += 8) differing = differing_at(at);
  return differing == 0;
}

/// The steps of one block, as they are found. They lie in the caller's scope of the arena.
class Steps {
 public:
  /// A glue and a column.
  struct Kind {
    std::uint64_t head;  ///< The first eight bytes of the glue, or all of it.
    std::uint64_t mask;
    std::uint32_t glue_start;
    std::uint32_t glue_size;
    std::uint16_t number;
    ColumnNumber column;
    std::uint16_t tag;  ///< For the splitter.
    Kind* successor;    ///< What followed it last time.
    Kind* earlier_successor;
  };

  /// `most_steps` must be at least 1.
  Steps(Bytes block, Arena& arena, std::size_t most_steps);

  [[nodiscard]] Bytes block() const { return block_; }

  /// What a splitter may split: the block, but for the kTextSlack that wide loads need.
  [[nodiscard]] Bytes text() const { return block_.first(block_.size() - std::min(block_.size(), kTextSlack)); }

  /// Where the last value ended.
  [[nodiscard]] std::size_t position() const { return position_; }
  [[nodiscard]] const Kind& last() const { return *last_; }

  /// Once a limit is reached, further values are ignored, and the rest of the block is glue.
  [[nodiscard]] bool is_full() const { return count_ == capacity_; }

  /// The column with this key, which is added if it is new.
  ColumnNumber column_for(std::uint64_t key);
  [[nodiscard]] bool has_column(std::uint64_t key) const;

  /// A column that takes the values of others, if those have too few for columns of their own. It is in no family
  /// itself.
  struct Family {
    ColumnNumber column = kOddColumn;
    bool shares_values = false;  ///< Such as addresses, which gain from one dictionary even where a column has many.
  };
  void set_family(ColumnNumber column, Family family) { families_[column] = family; }
  [[nodiscard]] Family family_of(std::size_t column) const { return families_[column]; }

  void set_notation(ColumnNumber column, Notation notation) { notations_[column] = notation; }
  [[nodiscard]] Notation notation_of(std::size_t column) const { return notations_[column]; }

  /// Says that the values of a column follow from the sizes of those in some earlier ones. The writer checks that.
  struct Measure {
    enum class Of : std::uint8_t {
      each,    ///< A value has a varint for each of those columns, which grows with twice the size.
      all,     ///< A value is a varint, which grows with the sum of the sizes.
      places,  ///< A value is an integer, which grows with the sum over all rows before some row.
    };

    ColumnNumber column;
    Of of;
    ColumnNumber first;
    ColumnNumber end;
    ArenaVector<std::uint32_t> rows;  ///< For places, that row for each value.
  };
  void add_measure(Measure measure) { measures_.push_back(std::move(measure)); }
  [[nodiscard]] std::span<const Measure> measures() const { return measures_; }

  void add(std::size_t start, std::size_t end, ColumnNumber column, std::uint16_t tag = 0) {
    Kind* const likely = last_->successor;
    const bool is_it = likely->column == column && has_glue_up_to(*likely, start);
    take(is_it ? likely : find_kind(start, column, tag), end);
  }

  /// Adds steps of kinds that the caller has seen before, and whose glues it knows to be there.
  template <class EndOf>
  void add_known(std::span<const std::uint16_t> kinds, EndOf end_of) {
    if (kinds.size() > capacity_ - count_) [[unlikely]] {
      capacity_ = count_;
      return;
    }
    std::uint16_t* const numbers = sequence_ + count_;
    std::uint32_t* const ends = ends_ + count_;
    for (std::size_t i = 0; i < kinds.size(); ++i) {
      numbers[i] = kinds[i];
      ends[i] = static_cast<std::uint32_t>(end_of(i));
    }
    count_ += kinds.size();
    position_ = ends[kinds.size() - 1];
    last_ = &kinds_[kinds.back()];
  }

  /// Adds the last `width` steps so many `times` again, up to `end`. It leaves their own ends unset.
  void repeat(std::size_t width, std::size_t times, std::size_t end);

  /// Where the glue and the last step settle the column, so that `column_of()` is needed only after a surprise.
  template <class ColumnOf>
  void add_lazily(std::size_t start, std::size_t end, ColumnOf column_of) {
    if (has_glue_up_to(*last_->successor, start)) return take(last_->successor, end);
    if (has_glue_up_to(*last_->earlier_successor, start)) return take(swap_successors(), end);
    take(find_kind(start, column_of(), 0), end);
  }

  /// Takes a step that has followed the last one before, if the text goes on with its glue and `end_of(kind, start)`
  /// finds the end of a value there. That returns 0 otherwise.
  template <class EndOf>
  bool try_successors(EndOf end_of) {
    const auto end_after = [&](const Kind& kind) {
      const bool goes_on = kind.glue_size < text().size() - position_ && starts_with_glue(kind);
      return goes_on ? end_of(kind, position_ + kind.glue_size) : 0;
    };
    if (const std::size_t end = end_after(*last_->successor); end > 0) return take(last_->successor, end), true;
    if (const std::size_t end = end_after(*last_->earlier_successor); end > 0)
      return take(swap_successors(), end), true;
    return false;
  }

  /// Ends a splitter's work with `add_rest`.
  void finish();

  /// Adds a last step, whose glue is the rest of the block and whose value is empty.
  void add_rest(ColumnNumber column);

  [[nodiscard]] std::span<const Kind> kinds() const { return kinds_.first(kind_count_); }
  [[nodiscard]] std::span<const std::uint16_t> sequence() const { return {sequence_, count_}; }
  [[nodiscard]] std::size_t column_count() const { return column_count_; }

  /// Where the first step starts, and then where each ends.
  [[nodiscard]] std::span<const std::uint32_t> ends() const { return {ends_ - 1, count_ + 1}; }

 private:
  [[nodiscard]] bool starts_with_glue(const Kind& kind) const {
    const std::uint8_t* const here = block_.data() + position_;
    if ((load_le<std::uint64_t>(here) & kind.mask) != kind.head) return false;
    return kind.glue_size <= 8 || is_same_text(here, block_.data() + kind.glue_start, kind.glue_size);
  }

  [[nodiscard]] bool has_glue_up_to(const Kind& kind, std::size_t start) const {
    assert(position_ <= start && start <= text().size());
    return kind.glue_size == start - position_ && starts_with_glue(kind);
  }

  Kind* swap_successors() {
    std::swap(last_->successor, last_->earlier_successor);
    return last_->successor;
  }

  void take(Kind* kind, std::size_t end) {
    assert(end <= text().size());
    if (is_full()) [[unlikely]] {
      return;
    }
    sequence_[count_] = kind->number;
    ends_[count_++] = static_cast<std::uint32_t>(end);
    position_ = end;
    last_ = kind;
  }

  /// Adds the kind if it is new, and makes it the successor of the last step.
  Kind* find_kind(std::size_t start, ColumnNumber column, std::uint16_t tag);
  Kind* add_kind(std::size_t start, ColumnNumber column, std::uint16_t tag);

  Bytes block_;
  std::size_t position_ = 0;
  std::size_t count_ = 0;
  std::size_t capacity_;
  std::uint16_t* sequence_;
  std::uint32_t* ends_;

  Kind nothing_;  ///< Stands before the first step, and for a successor that is not known. It matches no glue.
  Kind* last_ = &nothing_;
  std::span<Kind> kinds_;
  std::size_t kind_count_ = 0;
  std::span<std::uint16_t> kind_slots_;  ///< A hash table of their numbers, plus 1.

  std::span<std::uint64_t> column_keys_;
  std::span<Family> families_;
  std::span<Notation> notations_;
  std::size_t column_count_ = 1;
  std::span<ColumnNumber> column_slots_;
  ArenaVector<Measure> measures_;
};

/// Splits `steps.text()`.
void split(const Dialect& dialect, Steps& steps, const Workspace& work);

// The splitters, a file for each.
void split_delimited(const Dialect& dialect, Steps& steps, const Workspace& work);
void split_json(Steps& steps, const Workspace& work);
void split_xml(Steps& steps, const Workspace& work);
void split_fixed_width(const Dialect& dialect, Steps& steps, const Workspace& work);
void split_sqlite(Steps& steps, const Workspace& work);
void split_padded(const Dialect& dialect, Steps& steps, const Workspace& work);
void split_words(const Dialect& dialect, Steps& steps, const Workspace& work);

}  // namespace huff::models::columns
