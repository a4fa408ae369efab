#include "models/predict/columns.hpp"

#include <algorithm>
#include <bit>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <span>

#include "platform/scale.hpp"

namespace huff::models::predict {
namespace {

/// An odd number of cache lines, so that the columns fall into different sets.
std::size_t pitch_of(const Field& field, std::size_t count) {
  const std::size_t size = groups_in(count) * kGroup * std::bit_ceil<std::size_t>(field.reading.width);
  return ((size / kColumnSlack + 2) | 1) * kColumnSlack;
}

std::size_t room_for(const Layout& layout, std::size_t count) {
  std::size_t size = kColumnSlack;
  for (const Field& field : layout.fields) size += pitch_of(field, count);
  return size;
}

}  // namespace

Columns::Columns(const Workspace& work, const Layout& layout, std::size_t count)
    : loops_(loops_of(work.kernel)),
      layout_(layout),
      count_(count),
      record_size_(layout.record_size()),
      starts_(work.arena.take<std::uint8_t*>(layout.fields.size())) {
  const MutableBytes room = work.arena.take(room_for(layout, count));
  const std::size_t width = layout.fields[0].reading.width;
  is_uniform_ = layout.fields.size() <= 4 && std::has_single_bit(width);
  std::size_t start = kColumnSlack;
  for (std::size_t i = 0; i < starts_.size(); ++i) {
    const Field& field = layout.fields[i];
    starts_[i] = &room[start];
    start += pitch_of(field, count);
    is_uniform_ = is_uniform_ && field.reading.width == width;
  }
}

template <class Move>
void Columns::in_runs(std::size_t first, std::size_t count, std::size_t place, Move move) const {
  assert(place + count <= count_);
  constexpr std::size_t kRunBytes = scaled(16 << 10, 1024);  // Half of a first-level cache.
  const std::size_t longest = is_uniform_ ? count : kRunBytes / record_size_;
  for (std::size_t done = 0; done < count;) {
    std::size_t run = std::min(longest, count - done);
    if (layout_.padding > 0) run = std::min(run, layout_.row - (first + done) % layout_.row);
    move(layout_.start_of(first + done), place + done, run);
    done += run;
  }
}

void Columns::gather(Bytes block, std::size_t first, std::size_t count, std::size_t place) const {
  in_runs(first, count, place, [&](std::size_t start, std::size_t at, std::size_t run) {
    for (std::size_t i = 0; i < (is_uniform_ ? 1 : layout_.fields.size()); ++i) {
      const Field& field = layout_.fields[i];
      with(i, [&]<class T>(const ColumnLoops<T>& loops, std::span<T> column) {
        const std::span<T> to = column.subspan(at, run);
        is_uniform_ ? loops.split(&block[start], layout_.fields.size(), to, pitch_of(field, count_) / sizeof(T))
                    : loops.gather(&block[start], record_size_, field.reading.width, to);
      });
      start += field.reading.width;
    }
  });
}

void Columns::scatter(MutableBytes block) const {
  in_runs(0, count_, 0, [&](std::size_t start, std::size_t at, std::size_t run) {
    for (std::size_t i = 0; i < (is_uniform_ ? 1 : layout_.fields.size()); ++i) {
      const Field& field = layout_.fields[i];
      with(i, [&]<class T>(const ColumnLoops<T>& loops, std::span<T> column) {
        const std::span<T> from = column.subspan(at, run);
        is_uniform_ ? loops.join(from, pitch_of(field, count_) / sizeof(T), layout_.fields.size(), &block[start])
                    : loops.scatter(from, record_size_, field.reading.width, &block[start]);
      });
      start += field.reading.width;
    }
  });
}

void Columns::lift(const Lift& lift, bool undo) const {
  assert(layout_.fields[lift.source].reading.width == layout_.fields[lift.target].reading.width);
  with(lift.source, [&]<class T>(const ColumnLoops<T>& loops, std::span<T> source) {
    loops.lift(source, lift.weight, undo, of<T>(lift.target).data());
  });
}

}  // namespace huff::models::predict
