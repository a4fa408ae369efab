#include "analysis/tuple_counter.hpp"

#include <algorithm>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <utility>
#include <vector>

#include "huff/limits.hpp"
#include "platform/buffer.hpp"

namespace huff::analysis {
namespace {

class TripleCounter final : public TupleCounter {
 public:
  void add(Bytes bytes) override {
    for (std::size_t i = 0; i + 3 <= bytes.size(); i += 3) {
      std::uint64_t*& row = rows_[load_le<std::uint16_t>(&bytes[i])];
      if (row == nullptr) row = new_row();
      ++row[bytes[i + 2]];
    }
  }

  [[nodiscard]] codes::Spectrum spectrum() const override {
    SpectrumBuilder builder;
    for (const std::uint64_t count : all_rows_.first(used_)) builder.add(count);
    return std::move(builder).finish();
  }

 private:
  static constexpr std::size_t kRows = 65536;
  static constexpr std::size_t kRowSize = 256;

  std::uint64_t* new_row() {
    const std::span<std::uint64_t> row = all_rows_.subspan(std::exchange(used_, used_ + kRowSize), kRowSize);
    std::ranges::fill(row, 0);
    return row.data();
  }

  platform::Buffer<std::uint64_t> buffer_;
  std::span<std::uint64_t> all_rows_ = buffer_.room(kRows * kRowSize);  // Only the pages in use cost memory.
  std::size_t used_ = 0;
  std::vector<std::uint64_t*> rows_{kRows};  ///< By the first two bytes.
};

/// Open addressing with linear probing. The table doubles when it is three quarters full.
class HashedCounter final : public TupleCounter {
 public:
  HashedCounter(std::size_t order, std::size_t max_bytes) : order_(order), max_cells_(max_bytes / sizeof(Cell)) {
    while (max_cells_ >> doublings_left_ > 4096) ++doublings_left_;
    allocate();
  }

  void add(Bytes bytes) override {
    constexpr std::size_t kLookAhead = 16;  // Nearly every cell of a large table is a cache miss.
    const std::size_t count = bytes.size() / order_;
    for (std::size_t i = 0; i < count && !is_full_; ++i) {
      if (i + kLookAhead < count) __builtin_prefetch(&cells_[home_of(tuple_at(bytes, i + kLookAhead))]);
      add(tuple_at(bytes, i));
    }
  }

  [[nodiscard]] codes::Spectrum spectrum() const override {
    SpectrumBuilder builder;
    for (const Cell& cell : cells_) builder.add(cell.count);
    return std::move(builder).finish();
  }

 private:
  struct Cell {
    std::uint64_t tuple;
    std::uint64_t count;  ///< 0 in a free cell.
  };
  static_assert(kMaxOrder <= sizeof(Cell::tuple));

  [[nodiscard]] std::uint64_t tuple_at(Bytes bytes, std::size_t index) const {
    const std::uint8_t* first = &bytes[index * order_];
    return load_le<std::uint32_t>(first) | std::uint64_t{load_le<std::uint32_t>(first + order_ - 4)} << 32;
  }

  [[nodiscard]] std::size_t home_of(std::uint64_t tuple) const {
    const std::uint64_t mixed = (tuple ^ seed_) * 0x9E37'79B9'7F4A'7C15;
    return static_cast<std::size_t>(((mixed ^ mixed >> 32) * 0xD134'2543'DE82'EF95 >> 32) * cells_.size() >> 32);
  }

  Cell& cell_for(std::uint64_t tuple) {
    std::size_t index = home_of(tuple);
    while (cells_[index].count != 0 && cells_[index].tuple != tuple) index = index + 1 == cells_.size() ? 0 : index + 1;
    return cells_[index];
  }

  void add(std::uint64_t tuple) {
    Cell* cell = &cell_for(tuple);
    if (cell->count == 0) {
      if (distinct_ >= cells_.size() / 4 * 3) {
        is_full_ = doublings_left_ == 0;
        if (is_full_) return;
        grow();
        cell = &cell_for(tuple);
      }
      cell->tuple = tuple;
      ++distinct_;
    }
    ++cell->count;
  }

  void allocate() {
    cells_ = buffer_.room(max_cells_ >> doublings_left_);
    std::ranges::fill(cells_, Cell{});
  }

  void grow() {
    const platform::Buffer<Cell> old_buffer = std::exchange(buffer_, {});
    const std::span<const Cell> old_cells = cells_;
    --doublings_left_;
    allocate();
    for (const Cell& cell : old_cells) {
      if (cell.count != 0) cell_for(cell.tuple) = cell;
    }
  }

  std::size_t order_;
  std::size_t max_cells_;
  int doublings_left_ = 0;
  /// No file can be made to collide under a seed that it cannot know. The result does not depend on it.
  std::uint64_t seed_ = static_cast<std::uint64_t>(std::chrono::steady_clock::now().time_since_epoch().count());
  platform::Buffer<Cell> buffer_;
  std::span<Cell> cells_;
  std::size_t distinct_ = 0;
  bool is_full_ = false;
};

}  // namespace

std::unique_ptr<TupleCounter> make_triple_counter() { return std::make_unique<TripleCounter>(); }

std::unique_ptr<TupleCounter> make_hashed_counter(std::size_t order, std::size_t max_bytes) {
  return std::make_unique<HashedCounter>(order, max_bytes);
}

codes::Spectrum SpectrumBuilder::finish() && {
  for (std::size_t count = 1; count < small_.size(); ++count) {
    if (small_[count] > 0) spectrum_.symbols_by_count[count] = small_[count];
  }
  return std::move(spectrum_);
}

}  // namespace huff::analysis
