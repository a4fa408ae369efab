// Decoding goes column by column, from residuals to numbers; then the lifts are undone, and the numbers become fields.
#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "coder/stream_reader.hpp"
#include "models/predict/columns.hpp"
#include "models/predict/model.hpp"
#include "models/predict/predictors.hpp"
#include "models/predict/residuals.hpp"
#include "platform/floating_point.hpp"

namespace huff::models {
namespace {

using predict::Field;
using predict::groups_in;
using predict::Layout;
using predict::Predictor;

void read_gaps(const coder::Decoding& decoding, bitio::ByteReader& in, const Layout& layout, MutableBytes block) {
  std::vector<std::uint8_t> gaps(block.size() - layout.count_in(block.size()) * layout.record_size());
  coder::read_stream(decoding, in, gaps);
  bitio::ByteReader next(gaps);
  layout.for_each_gap(block.size(), [&](std::size_t start, std::size_t size) {
    std::ranges::copy(next.bytes(size), block.subspan(start).begin());
  });
}

std::size_t filter_bytes_of(const Field& field, std::size_t count) {
  return field.predictor == Predictor::linear ? predict::filter_bytes(field.framing, field.reading.width, count) : 0;
}

template <class T>
void restore_exceptions(predict::ResidualReader& residuals, std::size_t count, std::span<T> column) {
  std::vector<std::uint32_t> skips(groups_in(count) * predict::kGroup);
  std::vector<T> steps(skips.size());
  residuals.read(std::span(skips).first(count));
  residuals.read(std::span(steps).first(count));
  T value = 0;
  for (std::size_t i = 0; i < count; ++i) {
    require(skips[i] < column.size(), "an exception lies outside its block");
    column[skips[i]] = value = static_cast<T>(value + steps[i]);
    column = column.subspan(skips[i] + 1);
  }
}

}  // namespace

void PredictModel::read(const coder::Decoding& decoding, bitio::ByteReader& in, MutableBytes block) {
  const platform::DefaultFloatingPoint floating_point;
  const Layout layout = predict::read_layout(in, block.size());
  const std::size_t count = layout.count_in(block.size());
  read_gaps(decoding, in, layout, block);

  std::size_t filter_bytes = 0;
  std::size_t groups = 0;
  for (const Field& field : layout.fields) {
    filter_bytes += filter_bytes_of(field, count);
    groups += (field.predictor == Predictor::table ? 0 : groups_in(count)) + 2 * groups_in(field.exceptions);
  }
  std::vector<std::uint8_t> all_filters(filter_bytes);
  coder::read_stream(decoding, in, all_filters);
  bitio::ByteReader filters(all_filters);
  predict::ResidualReader residuals(decoding, in, groups);

  const predict::Columns columns(decoding.kernel, layout, count,
                                 decoding.arena.take(predict::Columns::room_for(layout, count)));
  for (std::size_t i = 0; i < layout.fields.size(); ++i) {
    const Field& field = layout.fields[i];
    if (field.predictor == Predictor::table) {
      coder::read_stream(decoding, in, columns.of<std::uint8_t>(i));
      continue;
    }
    columns.with(i, [&](const auto& /*loops*/, auto column) {
      residuals.read(column);
      predict::restore(decoding.kernel, field, layout.row, filters.bytes(filter_bytes_of(field, count)), column);
    });
  }
  for (std::size_t i = layout.lifts.size(); i-- > 0;) columns.lift(layout.lifts[i], true);
  for (std::size_t i = 0; i < layout.fields.size(); ++i) {
    columns.with(i, [&](const auto& loops, auto column) {
      loops.to_fields(layout.fields[i].reading, column);
      restore_exceptions(residuals, layout.fields[i].exceptions, column);
    });
  }
  residuals.finish();
  columns.scatter(block);
}

std::string PredictModel::describe(bitio::ByteReader& in) { return "predict " + predict::describe_layout(in); }

}  // namespace huff::models
