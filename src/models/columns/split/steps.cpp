#include "models/columns/split/steps.hpp"

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>

#include "models/shared/matches.hpp"

namespace huff::models::columns {
namespace {

/// A table that is at most half full needs few probes, unless input was made to collide. Past this many, a splitter
/// stops, so that no input is slow.
constexpr std::size_t kMostProbes = 64;

std::span<std::uint16_t> empty_slots_for(std::size_t entries, Arena& arena) {
  const std::span<std::uint16_t> slots = arena.take<std::uint16_t>(std::bit_ceil(2 * entries));
  std::ranges::fill(slots, 0);
  return slots;
}

/// The slot that holds a number which `is_it`, or else the empty one where that belongs. Null if there is neither.
template <class IsIt>
std::uint16_t* find_slot(std::span<std::uint16_t> slots, std::uint64_t hash, IsIt is_it) {
  const auto first = static_cast<std::size_t>(hash * kHashFactor >> 40);
  for (std::size_t probe = 0; probe < kMostProbes; ++probe) {
    std::uint16_t& slot = slots[(first + probe) & (slots.size() - 1)];
    if (slot == 0 || is_it(slot)) return &slot;
  }
  return nullptr;
}

}  // namespace

std::uint64_t hash_of(Bytes bytes) {
  std::uint64_t hash = bytes.size();
  const auto mix = [&](std::uint64_t word) { hash = std::rotl((hash ^ word) * kHashFactor, 29); };
  for (; bytes.size() >= 8; bytes = bytes.subspan(8)) mix(load_le<std::uint64_t>(bytes.data()));
  mix(load_le<std::uint64_t>(bytes.data()) & ~(~std::uint64_t{0} << 8 * bytes.size()));
  return hash;
}

// One step and one kind are held back for `finish`.
Steps::Steps(Bytes block, Arena& arena, std::size_t most_steps)
    : block_(block),
      capacity_(most_steps - 1),
      sequence_(arena.take<std::uint16_t>(capacity_ + 1).data()),
      ends_(arena.take<std::uint32_t>(capacity_ + 2).data() + 1),
      nothing_{1, 0, 0, UINT32_MAX, 0, kOddColumn, 0, &nothing_, &nothing_},
      kinds_(arena.take<Kind>(std::min(kMostStepKinds, block.size() / 16 + 64))),
      kind_slots_(empty_slots_for(kinds_.size(), arena)),
      column_keys_(arena.take<std::uint64_t>(std::min(kMostColumns, kinds_.size()))),
      families_(arena.take<Family>(column_keys_.size())),
      notations_(arena.take<Notation>(column_keys_.size())),
      column_slots_(empty_slots_for(column_keys_.size(), arena)),
      measures_(arena) {
  ends_[-1] = 0;
}

ColumnNumber Steps::column_for(std::uint64_t key) {
  ColumnNumber* const slot =
      find_slot(column_slots_, key, [&](ColumnNumber column) { return column_keys_[column] == key; });
  if (slot == nullptr) return kOddColumn;
  if (*slot == 0 && column_count_ < column_keys_.size()) {
    column_keys_[column_count_] = key;
    families_[column_count_] = {};
    notations_[column_count_] = Notation::text;
    *slot = static_cast<ColumnNumber>(column_count_++);
  }
  return *slot;
}

bool Steps::has_column(std::uint64_t key) const {
  const ColumnNumber* const slot =
      find_slot(column_slots_, key, [&](ColumnNumber column) { return column_keys_[column] == key; });
  return slot != nullptr && *slot != 0;
}

Steps::Kind* Steps::add_kind(std::size_t start, ColumnNumber column, std::uint16_t tag) {
  const std::size_t size = start - position_;
  Kind& kind = kinds_[kind_count_];
  kind = nothing_;
  kind.glue_start = static_cast<std::uint32_t>(position_);
  kind.glue_size = static_cast<std::uint32_t>(size);
  kind.number = static_cast<std::uint16_t>(kind_count_++);
  kind.column = column;
  kind.tag = tag;
  return &kind;
}

Steps::Kind* Steps::find_kind(std::size_t start, ColumnNumber column, std::uint16_t tag) {
  if (is_full()) return &nothing_;
  const Bytes glue = block_.first(start).subspan(position_);
  std::uint16_t* const slot = find_slot(kind_slots_, hash_of(glue) + column, [&](std::size_t number) {
    return kinds_[number - 1].column == column && has_glue_up_to(kinds_[number - 1], start);
  });
  if (slot == nullptr || (*slot == 0 && kind_count_ + 1 == kinds_.size())) {
    capacity_ = count_;
    return &nothing_;
  }
  if (*slot == 0) {
    Kind& kind = *add_kind(start, column, tag);
    kind.mask = glue.size() < 8 ? ~(~std::uint64_t{0} << 8 * glue.size()) : ~std::uint64_t{0};
    kind.head = load_le<std::uint64_t>(glue.data()) & kind.mask;
    *slot = static_cast<std::uint16_t>(kind_count_);
  }
  Kind* const kind = &kinds_[*slot - 1U];
  if (last_ != &nothing_) last_->earlier_successor = std::exchange(last_->successor, kind);
  return kind;
}

void Steps::repeat(std::size_t width, std::size_t times, std::size_t end) {
  if (width * times > capacity_ - count_) capacity_ = count_;
  if (is_full()) return;
  const std::uint16_t* const row = sequence_ + count_ - width;
  for (std::size_t done = 0; done < times;) {
    const std::size_t more = std::min(done + 1, times - done);
    std::copy_n(row, more * width, sequence_ + count_ + done * width);
    done += more;
  }
  count_ += width * times;
  position_ = end;
}

void Steps::finish() {
  // A value that reaches the end of the text was cut there, and would be an odd one in its column.
  if (count_ > 0 && position_ == text().size() && sequence_[count_ - 1] + 1U < kind_count_)
    position_ = *(ends_ + --count_ - 1);
  add_rest(kOddColumn);
}

void Steps::add_rest(ColumnNumber column) {
  sequence_[count_] = add_kind(block_.size(), column, 0)->number;
  ends_[count_] = static_cast<std::uint32_t>(block_.size());
  capacity_ = ++count_;
}

void split(const Dialect& dialect, Steps& steps, const Workspace& work) {
  using enum Dialect::Splitter;
  if (steps.text().empty()) return;
  const Arena::Scope scope(work.arena);
  switch (dialect.splitter) {
    case none:
      return;
    case delimited:
    case sql:
    case fastq:
      return split_delimited(dialect, steps, work);
    case json:
      return split_json(steps, work);
    case xml:
      return split_xml(steps, work);
    case fixed_width:
      return split_fixed_width(dialect, steps, work);
    case sqlite:
      return split_sqlite(steps, work);
    case padded:
      return split_padded(dialect, steps, work);
    case words:
    case digit_runs:
      return split_words(dialect, steps, work);
  }
}

}  // namespace huff::models::columns
