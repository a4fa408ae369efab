#include "models/predict/search/probe.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <span>
#include <vector>

#include "models/predict/predictors.hpp"
#include "models/predict/residuals.hpp"

namespace huff::models::predict {
namespace {

std::size_t windows_for(const Layout& layout, std::size_t block_size, std::size_t wanted) {
  const std::size_t possible = (layout.count_in(block_size) - 2 * layout.row) / Probe::kWindow;
  const std::size_t affordable = std::clamp(4 * wanted / layout.fields.size(), wanted / 4, wanted);
  return std::min(affordable, possible / 4 + 1);
}

}  // namespace

Probe::Probe(const Layout& layout, Bytes block, std::size_t windows, const Workspace& work)
    : layout_(layout),
      work_(work),
      scope_(work.arena),
      block_size_(block.size()),
      windows_(windows_for(layout, block.size(), windows)),
      room_each_(Columns::room_for(layout, start() + row())),
      room_(work.arena.take(3 * room_each_)),
      fields_(work.kernel, layout, start() + row(), room_),
      numbers_(work.kernel, layout, start() + row(), room_.subspan(room_each_)),
      residuals_(work.kernel, layout, start() + row(), room_.subspan(2 * room_each_)),
      exception_bits_(layout.fields.size()) {
  const std::size_t stride = (layout.count_in(block.size()) - 2 * layout.row) / windows_;
  for (std::size_t i = 0; i < windows_; ++i) {
    std::size_t first = i * stride + scatter(i, stride - kWindow);
    for (std::size_t place = 0; place <= start(); place += row(), first += layout.row) {
      fields_.gather(block, first, kWindow, place + i * kWindow);
    }
  }
}

void Probe::convert(std::size_t index) {
  fields_.with(index, [&]<class T>(const ColumnLoops<T>& loops, std::span<T> column) {
    std::vector<std::uint32_t> places;
    loops.to_numbers(layout_.fields[index].reading, column, numbers_.of<T>(index).data(), places);
    std::int64_t bits = 0;
    for (std::size_t i = 0; i < places.size(); ++i) {
      bits += 8 + (i > 0 && column[places[i]] == column[places[i - 1]] ? 0 : kBitsOf<T>);
    }
    exception_bits_[index] = bits * counted() / std::ssize(column);
  });
}

void Probe::make_residuals(std::size_t index, const Field& field) {
  numbers_.with(index, [&]<class T>(const ColumnLoops<T>& /*loops*/, std::span<T> numbers) {
    Field in_windows = field;
    in_windows.framing = {std::min<std::size_t>(field.framing.order, 8), kWindow, 1};
    const std::size_t first = field.looks_up() ? 0 : start();
    filters_.clear();
    predict<T>(work_.kernel, in_windows, row(), numbers.subspan(first), &residuals_.of<T>(index)[first], filters_);
  });
}

std::int64_t Probe::table_bits(std::size_t index, std::int64_t total) const {
  const Bytes windows = numbers_.of<std::uint8_t>(index).subspan(start());
  return stream_bits(work_, work_.kernel.count(windows), static_cast<std::size_t>(total), true).count;
}

// A filter takes about a sixteenth of a bit for each sample, and flatters a short window by as much.
std::int64_t Probe::side_bits(std::size_t index, const Field& field) const {
  return exception_bits_[index] + (field.predictor == Predictor::linear ? counted() / 8 : 0);
}

std::int64_t Probe::try_out(std::size_t index, const Field& field) {
  const auto count = static_cast<std::int64_t>(layout_.count_in(block_size_));
  make_residuals(index, field);
  if (field.predictor == Predictor::table)
    return side_bits(index, field) + table_bits(index, count) * counted() / count;
  return residuals_.with(index, [&]<class T>(const ColumnLoops<T>& loops, std::span<T> column) {
    std::int64_t bits = side_bits(index, field);
    for (std::size_t at = start(); at < column.size(); at += kWindow) {
      bits += rough_bits<T>(loops, column.subspan(at + kGroup, kCounted));
    }
    return bits;
  });
}

std::int64_t Probe::total_bits() {
  constexpr std::int64_t kBitsPerField = 64;
  const auto count = static_cast<std::int64_t>(layout_.count_in(block_size_));
  std::int64_t bits =
      8 * (static_cast<std::int64_t>(block_size_) - count * static_cast<std::int64_t>(layout_.record_size()));
  ResidualWriter writer(work_);
  std::int64_t residuals = 0;
  for (std::size_t i = 0; i < layout_.fields.size(); ++i) {
    const Field& field = layout_.fields[i];
    bits += kBitsPerField + side_bits(i, field) * count / counted();
    if (field.predictor == Predictor::table) {
      bits += table_bits(i, count);
      continue;
    }
    make_residuals(i, field);
    residuals += count;
    residuals_.with(i, [&](const auto& /*loops*/, auto column) {
      for (std::size_t window = 0; window < windows_; ++window) {
        const auto counted = column.subspan(start() + window * kWindow + kGroup, kCounted);
        std::ranges::copy(counted, &column[window * kCounted]);
      }
      writer.add(column.first(windows_ * kCounted));
    });
  }
  return bits + writer.estimate(residuals);
}

}  // namespace huff::models::predict
