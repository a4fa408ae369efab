// The numbers of a column to residuals and back, by any predictor.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>

#include "models/predict/filters.hpp"
#include "models/predict/layout.hpp"
#include "models/shared/loops/loops.hpp"

namespace huff::models::predict {

/// A linear predictor appends its coefficients to `filters`.
template <class T>
void predict(const Workspace& work, const Field& field, std::size_t row, std::span<const T> numbers, T* residuals,
             ArenaVector<std::uint8_t>& filters) {
  const ColumnLoops<T>& loops = loops_of(work.kernel).of<T>();
  switch (field.predictor) {
    case Predictor::none:
    case Predictor::table:
      std::ranges::copy(numbers, residuals);
      return;
    case Predictor::difference:
      loops.subtract(numbers, false, residuals);
      return loops.to_fields({.width = sizeof(T), .base = 0 - field.drift}, {residuals, numbers.size()});
    case Predictor::second_difference:
      return loops.subtract(numbers, true, residuals);
    case Predictor::median:
    case Predictor::weighted:
      return loops.predict_rows({row, field.predictor == Predictor::median, field.weights}, numbers, residuals);
    case Predictor::linear:
      return predict_linearly(work, field.framing, numbers, residuals, filters);
  }
}

/// `filters` are the field's own.
template <class T>
void restore(const Workspace& work, const Field& field, std::size_t row, Bytes filters, std::span<T> column) {
  const shared::NumberLoops& sums = shared::loops_of(work.kernel);
  const ColumnLoops<T>& loops = loops_of(work.kernel).of<T>();
  switch (field.predictor) {
    case Predictor::none:
    case Predictor::table:
      return;
    case Predictor::difference:
      loops.to_fields({.width = sizeof(T), .base = field.drift}, column);
      return sums.accumulate(column, 1);
    case Predictor::second_difference:
      sums.accumulate(column, 1);
      return sums.accumulate(column, 1);
    case Predictor::median:
    case Predictor::weighted:
      sums.accumulate(column.first(std::min(row, column.size())), 1);
      return loops.restore_rows({row, field.predictor == Predictor::median, field.weights}, column);
    case Predictor::linear:
      return restore_linearly(work, field.framing, filters, column);
  }
}

}  // namespace huff::models::predict
