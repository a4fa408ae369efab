// Decoding goes column by column, from residuals to numbers; then the lifts are undone, and the numbers become fields.
#include "models/predict/reader.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>

#include "coder/stream_reader.hpp"
#include "models/predict/columns.hpp"
#include "models/predict/predictors.hpp"
#include "models/predict/residuals.hpp"

namespace huff::models::predict {
namespace {

void read_gaps(const coder::Decoding& decoding, bitio::ByteReader& in, const Layout& layout, MutableBytes block) {
  const Arena::Scope scope(decoding.arena);
  const MutableBytes gaps = decoding.arena.take(layout.gap_bytes_in(block.size()));
  coder::read_stream(decoding, in, gaps);
  bitio::ByteReader next(gaps);
  layout.for_each_gap(block.size(), [&](std::size_t start, std::size_t size) {
    std::ranges::copy(next.bytes(size), block.subspan(start).begin());
  });
}

std::size_t filter_bytes_of(const Field& field, std::size_t count) {
  return field.predictor == Predictor::linear ? filter_bytes(field.framing, field.reading.width, count) : 0;
}

template <class T>
void restore_exceptions(ResidualReader& residuals, std::size_t count, std::span<T> column, Arena& arena) {
  if (count == 0) return;
  const std::span<std::uint32_t> skips = arena.take<std::uint32_t>(groups_in(count) * kGroup).first(count);
  const std::span<T> steps = arena.take<T>(groups_in(count) * kGroup).first(count);
  residuals.read(skips);
  residuals.read(steps);
  T value = 0;
  for (std::size_t i = 0; i < count; ++i) {
    require(skips[i] < column.size(), "an exception lies outside its block");
    column[skips[i]] = value = static_cast<T>(value + steps[i]);
    column = column.subspan(skips[i] + 1);
  }
}

}  // namespace

void read_block(const coder::Decoding& decoding, bitio::ByteReader& in, MutableBytes block) {
  const Workspace work{decoding.kernel, decoding.arena};
  const Layout layout = read_layout(in, block.size(), work.arena);
  const std::size_t count = layout.count_in(block.size());
  read_gaps(decoding, in, layout, block);

  std::size_t all_filter_bytes = 0;
  std::size_t groups = 0;
  for (const Field& field : layout.fields) {
    all_filter_bytes += filter_bytes_of(field, count);
    groups += (field.predictor == Predictor::table ? 0 : groups_in(count)) + 2 * groups_in(field.exceptions);
  }
  const MutableBytes all_filters = work.arena.take(all_filter_bytes);
  coder::read_stream(decoding, in, all_filters);
  bitio::ByteReader filters(all_filters);
  ResidualReader residuals(decoding, in, groups);

  const Columns columns(work, layout, count);
  for (std::size_t i = 0; i < layout.fields.size(); ++i) {
    const Field& field = layout.fields[i];
    if (field.predictor == Predictor::table) {
      coder::read_stream(decoding, in, columns.of<std::uint8_t>(i));
      continue;
    }
    columns.with(i, [&](const auto& /*loops*/, auto column) {
      residuals.read(column);
      restore(work, field, layout.row, filters.bytes(filter_bytes_of(field, count)), column);
    });
  }
  for (std::size_t i = layout.lifts.size(); i-- > 0;) columns.lift(layout.lifts[i], true);
  for (std::size_t i = 0; i < layout.fields.size(); ++i) {
    columns.with(i, [&](const auto& loops, auto column) {
      loops.to_fields(layout.fields[i].reading, column);
      restore_exceptions(residuals, layout.fields[i].exceptions, column, work.arena);
    });
  }
  residuals.finish();
  columns.scatter(block);
}

}  // namespace huff::models::predict
