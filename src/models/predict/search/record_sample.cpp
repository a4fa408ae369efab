#include "models/predict/search/record_sample.hpp"

#include <algorithm>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <span>

#include "models/predict/predictors.hpp"
#include "models/predict/residuals.hpp"
#include "models/shared/sample.hpp"

namespace huff::models::predict {
namespace {

/// The time grows with the fields, so records of more than four get fewer windows. The windows cover at most a quarter
/// of the block.
std::size_t windows_for(const Layout& layout, Bytes block, std::size_t wanted) {
  assert(RecordSample::fits(layout, block) && wanted >= 4);
  const std::size_t possible = (layout.count_in(block.size()) - 2 * layout.row) / RecordSample::kWindow;
  const std::size_t affordable = std::clamp(4 * wanted / layout.fields.size(), wanted / 4, wanted);
  return std::min(affordable, possible / 4 + 1);
}

}  // namespace

RecordSample::RecordSample(const Layout& layout, Bytes block, std::size_t windows, const Workspace& work)
    : layout_(layout),
      work_(work),
      scope_(work.arena),
      block_size_(block.size()),
      records_(static_cast<std::int64_t>(layout.count_in(block.size()))),
      windows_(windows_for(layout, block, windows)),
      fields_(work, layout, start() + row()),
      numbers_(work, layout, start() + row()),
      residuals_(work, layout, start() + row()),
      exception_costs_(layout.fields.size(), work.arena),
      filters_(work.arena) {
  const std::size_t stride = (layout.count_in(block.size()) - 2 * layout.row) / windows_;
  for (std::size_t i = 0; i < windows_; ++i) {
    std::size_t first = window_start(i, stride, kWindow);
    for (std::size_t place = 0; place <= start(); place += row(), first += layout.row) {
      fields_.gather(block, first, kWindow, place + i * kWindow);
    }
  }
}

// An exception takes a byte for its place unless it follows the last one, and its whole value unless that repeats.
void RecordSample::convert(std::size_t index) {
  fields_.with(index, [&]<class T>(const ColumnLoops<T>& loops, std::span<T> column) {
    const Arena::Scope scope(work_.arena);
    const std::span<std::uint32_t> places = work_.arena.take<std::uint32_t>(column.size());
    const std::size_t count =
        loops.to_numbers(layout_.fields[index].reading, column, numbers_.of<T>(index).data(), places);
    Bits cost;
    for (std::size_t i = 0; i < count; ++i) {
      const bool repeats = i > 0 && column[places[i]] == column[places[i - 1]];
      const bool follows = repeats && places[i] == places[i - 1] + 1;
      cost += Bits::of_bytes(follows ? 0 : repeats ? 1 : 1 + sizeof(T));
    }
    exception_costs_[index] = cost * counted() / std::ssize(column);
  });
}

void RecordSample::make_residuals(std::size_t index, const Field& field) {
  numbers_.with(index, [&]<class T>(const ColumnLoops<T>& /*loops*/, std::span<T> numbers) {
    Field in_windows = field;
    in_windows.framing = {std::min(field.framing.order, kHighestOrder), kWindow, 1};
    const std::size_t first = field.uses_rows() ? 0 : start();
    filters_.clear();
    predict<T>(work_, in_windows, row(), numbers.subspan(first), &residuals_.of<T>(index)[first], filters_);
  });
}

// For the whole block.
Bits RecordSample::table_cost(std::size_t index) const {
  const Bytes windows = numbers_.of<std::uint8_t>(index).subspan(start());
  return stream_bits(work_, work_.kernel.count(windows), static_cast<std::size_t>(records_), true);
}

// A filter takes about a sixteenth of a bit for each sample, and seems better by as much on a window that it is fitted
// to.
Bits RecordSample::side_cost(std::size_t index, const Field& field) const {
  return exception_costs_[index] + (field.predictor == Predictor::linear ? Bits{counted()} / 8 : Bits{});
}

Bits RecordSample::cost_with(std::size_t index, const Field& field) {
  Bits cost = side_cost(index, field);
  if (field.predictor == Predictor::table) return cost + table_cost(index) * counted() / records_;
  make_residuals(index, field);
  residuals_.with(index, [&]<class T>(const ColumnLoops<T>& loops, std::span<T> column) {
    for (std::size_t at = start(); at < column.size(); at += kWindow) {
      cost += rough_bits<T>(loops, column.subspan(at + kGroup, kCounted));
    }
  });
  return cost;
}

Bits RecordSample::size_of_block() {
  constexpr Bits kParametersOfAField{64};
  Bits size = Bits::of_bytes(layout_.gap_bytes_in(block_size_));
  ResidualWriter writer(work_);
  std::int64_t residuals = 0;
  for (std::size_t i = 0; i < layout_.fields.size(); ++i) {
    const Field& field = layout_.fields[i];
    size += kParametersOfAField + side_cost(i, field) * records_ / counted();
    if (field.predictor == Predictor::table) {
      size += table_cost(i);
      continue;
    }
    make_residuals(i, field);
    residuals += records_;
    residuals_.with(i, [&](const auto& /*loops*/, auto column) {
      for (std::size_t window = 0; window < windows_; ++window) {
        const auto counted = column.subspan(start() + window * kWindow + kGroup, kCounted);
        std::ranges::copy(counted, &column[window * kCounted]);
      }
      writer.add(column.first(windows_ * kCounted));
    });
  }
  return size + writer.estimate(residuals);
}

}  // namespace huff::models::predict
