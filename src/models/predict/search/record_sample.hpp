// A predictor is judged by running its real loops on a sample: windows of records from all over a block, joined into
// short columns. If the layout has rows, the columns are a picture of three rows. The last row holds the windows, and
// the other two hold what lies above them in the block.
#pragma once

#include <cstddef>
#include <cstdint>

#include "models/predict/columns.hpp"
#include "models/shared/bits.hpp"

namespace huff::models::predict {

/// It follows changes to the fields of its layout, and is a scope of the arena.
class RecordSample {
 public:
  /// In records. A longer window fits a filter better, and more windows see more of the block.
  static constexpr std::size_t kWindow = 5 * kGroup;

  /// The first group of a window only gives the others a past.
  static constexpr std::size_t kCounted = kWindow - kGroup;

  /// A window is too short to fit a longer filter to.
  static constexpr std::size_t kHighestOrder = 8;

  static bool fits(const Layout& layout, Bytes block) {
    return layout.count_in(block.size()) >= 2 * layout.row + kWindow;
  }

  /// It must fit. Large records get fewer windows than asked for.
  RecordSample(const Layout& layout, Bytes block, std::size_t windows, const Workspace& work);

  [[nodiscard]] const Columns& numbers() const { return numbers_; }
  [[nodiscard]] const Columns& residuals() const { return residuals_; }

  /// The length of a row of the columns, and where the windows start in them.
  [[nodiscard]] std::size_t row() const { return windows_ * kWindow; }
  [[nodiscard]] std::size_t start() const { return layout_.row > 0 ? 2 * row() : 0; }

  /// How many records count toward a cost.
  [[nodiscard]] std::int64_t counted() const { return static_cast<std::int64_t>(windows_ * kCounted); }

  /// Makes the numbers of a field, by its present reading.
  void convert(std::size_t index);

  /// Makes its residuals, by the predictor of `field`.
  void make_residuals(std::size_t index, const Field& field);

  /// The same, and returns about what the counted ones and its exceptions take.
  Bits cost_with(std::size_t index, const Field& field);

  /// What the whole block takes with the layout as it is. This is slower, and more exact.
  Bits size_of_block();

 private:
  [[nodiscard]] Bits table_cost(std::size_t index) const;
  [[nodiscard]] Bits side_cost(std::size_t index, const Field& field) const;

  const Layout& layout_;
  const Workspace& work_;
  Arena::Scope scope_;
  std::size_t block_size_;
  std::int64_t records_;  ///< In the block.
  std::size_t windows_;
  Columns fields_;
  Columns numbers_;
  Columns residuals_;
  ArenaVector<Bits> exception_costs_;
  ArenaVector<std::uint8_t> filters_;
};

}  // namespace huff::models::predict
