// The fields of a column of numbers.
#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>

#include "models/columns/read/column_reader.hpp"

namespace huff::models::columns {

// NOLINTNEXTLINE(misc-no-recursion): its lists may be children of this model.
Prediction ColumnReader::read_prediction(std::uint8_t flags, std::size_t count, Earlier earlier) {
  Prediction prediction{static_cast<Predictor>(flags & ~kHasShifts), (flags & kHasShifts) != 0};
  require(prediction.predictor <= Predictor::places, "a column has no known predictor");
  if (prediction.predictor == Predictor::places) {
    prediction.distances = read_places(count, earlier);
    prediction.predictor = Predictor::previous;
  }
  if (prediction.predictor >= Predictor::other_column) prediction.other = &read_other_column(count, earlier);
  if (prediction.predictor == Predictor::previous_with_key) {
    require(prediction.other->coding == Coding::dictionary, "a key is no dictionary");
  } else if (prediction.other != nullptr) {
    require(!prediction.other->integers.empty(), "a column is predicted from one that is no base");
    prediction.of_other = prediction.other->integers.subspan(prediction.predictor == Predictor::other_column ? 0 : 1);
  }
  prediction.start = unzigzag(lists_.read_wide_number());
  prediction.offset = unzigzag(lists_.read_wide_number());
  prediction.factor = lists_.read_wide_number();
  return prediction;
}

// NOLINTNEXTLINE(misc-no-recursion): its lists may be children of this model.
DecodedColumn ColumnReader::read_numbers(std::size_t count, Earlier earlier) {
  Arena& arena = lists_.arena();
  bitio::ByteReader& in = lists_.fields();
  const std::uint8_t flags = in.byte();
  require(lists_.is_model_14() || static_cast<Predictor>(flags & ~kIsBase) <= Predictor::other_column,
          "a column has no known predictor");
  const std::span<Reference> references = arena.take<Reference>(count);
  const auto take_integers_if = [&](bool are_wanted) {
    if (!are_wanted) return std::span<std::uint64_t>();
    const auto with_one_more = arena.take<std::uint64_t>(count + 1);
    with_one_more.back() = 0;
    return with_one_more.first(count);
  };
  const std::span<std::uint64_t> kept = take_integers_if((flags & kIsBase) != 0);

  const Arena::Scope scope(arena);
  const Prediction prediction = read_prediction(flags % kHasSecondInteger, count, earlier);
  const std::size_t scale = in.byte();
  const std::uint8_t point = in.byte();
  const std::size_t shape_count = in.varint();
  require(scale < kMostDecimalDigits && shape_count >= 1 && shape_count <= std::min(count, kMostEntries),
          "a number has a shape that is out of range");

  const std::span<std::uint64_t> integers = kept.empty() ? take_integers_if(true) : kept;
  const std::span<std::uint64_t> seconds = take_integers_if((flags & kHasSecondInteger) != 0);
  Shapes shapes(lists_, take_shared(shape_count), shape_count, count, scale, point);
  read_integers(lists_, prediction, shapes, integers);
  if (!seconds.empty()) read_integers(lists_, read_prediction(in.byte(), count, {}), shapes, seconds);
  return {printer_.print(shapes, integers, seconds, references),
          count,
          Coding::numbers,
          {},
          0,
          kept,
          prediction.other,
          prediction.predictor == Predictor::previous,
          shapes.texts[0]};
}

}  // namespace huff::models::columns
