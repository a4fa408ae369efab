#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "coder/workspace.hpp"
#include "models/predict/layout.hpp"
#include "models/predict/loops/loops.hpp"

namespace huff::models::predict {

/// Calls `work(T{})` with the type that holds a field of this width.
template <class Work>
auto with_type_for(std::size_t width, Work work) {
  if (width == 1) return work(std::uint8_t{});
  if (width == 2) return work(std::uint16_t{});
  if (width <= 4) return work(std::uint32_t{});
  return work(std::uint64_t{});
}

/// With the rest of its last group.
template <class T>
std::span<T> in_whole_groups(std::span<T> column) {
  return {column.data(), groups_in(column.size()) * kGroup};
}

/// A column for each field of a layout. They last until the arena's scope ends.
class Columns {
 public:
  Columns(const Workspace& work, const Layout& layout, std::size_t count);

  template <class T>
  [[nodiscard]] std::span<T> of(std::size_t field) const {
    return {reinterpret_cast<T*>(starts_[field]), count_};
  }

  /// Calls `work(loops, column)`.
  template <class Work>
  auto with(std::size_t field, Work work) const {  // NOLINT(modernize-use-nodiscard): most work returns nothing.
    return with_type_for(layout_.fields[field].reading.width,
                         [&]<class T>(T) { return work(loops_.of<T>(), of<T>(field)); });
  }

  /// Takes `count` records of the block, from number `first` on, to the columns from `place` on.
  void gather(Bytes block, std::size_t first, std::size_t count, std::size_t place) const;

  /// Puts all the records into the block.
  void scatter(MutableBytes block) const;

  void lift(const Lift& lift, bool undo) const;

 private:
  /// Calls `move(start in the block, place in the columns, count)` for runs of records that fit in the cache.
  template <class Move>
  void in_runs(std::size_t first, std::size_t count, std::size_t place, Move move) const;

  const PredictionLoops& loops_;
  const Layout& layout_;
  std::size_t count_;
  std::size_t record_size_;
  bool is_uniform_;  ///< Whether the kernel can take all fields at once.
  std::span<std::uint8_t*> starts_;
};

}  // namespace huff::models::predict
