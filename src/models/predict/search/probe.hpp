#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "models/predict/columns.hpp"
#include "models/shared/sample.hpp"

namespace huff::models::predict {

/// Windows of records from all over a block, joined into short columns on which the real loops can be tried. If the
/// layout has rows, the columns are a picture of three: the windows, under what lies above them. It follows changes of
/// the layout's fields, and lives in the scratch's `streams`.
class Probe {
 public:
  /// The first group of a window only gives the others a past.
  static constexpr std::size_t kWindow = 5 * kGroup;
  static constexpr std::size_t kCounted = kWindow - kGroup;

  static bool fits(const Layout& layout, Bytes block) {
    return layout.count_in(block.size()) >= 2 * layout.row + kWindow;
  }

  /// It must fit. Large records get fewer windows than asked for.
  Probe(const Layout& layout, Bytes block, std::size_t windows, const Workspace& work);

  [[nodiscard]] const Columns& fields() const { return fields_; }
  [[nodiscard]] const Columns& numbers() const { return numbers_; }
  [[nodiscard]] const Columns& residuals() const { return residuals_; }

  /// The length of a row of the columns, and where the windows start in them.
  [[nodiscard]] std::size_t row() const { return windows_ * kWindow; }
  [[nodiscard]] std::size_t start() const { return layout_.row > 0 ? 2 * row() : 0; }
  [[nodiscard]] std::int64_t counted() const { return static_cast<std::int64_t>(windows_ * kCounted); }

  /// Makes the numbers of a field.
  void convert(std::size_t index);

  /// Makes its residuals, by the predictor of `field`.
  void make_residuals(std::size_t index, const Field& field);

  /// The same, and returns about what the counted ones and its exceptions take.
  std::int64_t try_out(std::size_t index, const Field& field);

  /// For the whole block, and more exactly.
  std::int64_t total_bits();

 private:
  [[nodiscard]] std::int64_t table_bits(std::size_t index, std::int64_t total) const;
  [[nodiscard]] std::int64_t side_bits(std::size_t index, const Field& field) const;

  const Layout& layout_;
  const Workspace& work_;
  Arena::Scope scope_;
  std::size_t block_size_;
  std::size_t windows_;
  std::size_t room_each_;
  MutableBytes room_;
  Columns fields_;
  Columns numbers_;
  Columns residuals_;
  std::vector<std::int64_t> exception_bits_;
  std::vector<std::uint8_t> filters_;
};

}  // namespace huff::models::predict
