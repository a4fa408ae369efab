#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <tuple>

#include "bitio/bit_reader.hpp"
#include "bitio/bit_writer.hpp"
#include "kernels/dispatch.hpp"
#include "models/predict/parameters.hpp"

namespace huff::models::predict {

/// The loops for columns of one type, each beside its inverse. Those that use floating point need the default
/// environment.
template <class T>
struct ColumnLoops {
  using Column = std::span<T>;
  using Fixed = std::span<const T>;

  /// The fields of `width` bytes that lie `stride` apart, least significant byte first.
  void (*gather)(const std::uint8_t* field, std::size_t stride, std::size_t width, Column to);
  void (*scatter)(Fixed from, std::size_t stride, std::size_t width, std::uint8_t* field);

  /// The same at once for records of one to four fields of this very type. Their columns lie `pitch` apart.
  void (*split)(const std::uint8_t* records, std::size_t fields, Column first, std::size_t pitch);
  void (*join)(Fixed first, std::size_t pitch, std::size_t fields, std::uint8_t* records);

  /// A field that no number stands for is an exception, and the number before it is repeated. Returns how many there
  /// are, and puts their places in `exceptions` as far as that has room.
  std::size_t (*to_numbers)(const Reading& reading, Fixed fields, T* numbers, std::span<std::uint32_t> exceptions);
  void (*to_fields)(const Reading& reading, Column numbers);

  void (*lift)(Fixed source, int weight, bool undo, T* target);

  /// Differences, once or twice over.
  void (*subtract)(Fixed numbers, bool twice, T* residuals);

  void (*predict_rows)(const RowPredictor& predictor, Fixed numbers, T* residuals);
  /// The first row must be restored already.
  void (*restore_rows)(const RowPredictor& predictor, Column column);

  // These three are not for 64 bits. `known` samples before a frame belong to its track.
  void (*autocorrelate)(Fixed frame, const float* window, std::size_t order, Autocorrelation& sums);
  void (*predict_frame)(const Filter& filter, std::size_t order, Fixed frame, std::size_t known, T* residuals);
  void (*restore_tracks)(const Framing& framing, std::span<const Filter> filters, Column column);

  /// For each whole group, the sum of its zigzagged residuals, with outliers capped. Returns about how many
  /// more bits those outliers take.
  std::uint64_t (*sum_groups)(Fixed residuals, std::uint64_t* sums);

  /// A group for each scale. `join_groups` throws Malformed for bad escapes, and leaves other checks to its caller.
  void (*split_groups)(const T* residuals, Bytes scales, GroupPlaces<std::uint8_t*>& to, bitio::BitWriter& extra);
  void (*join_groups)(Bytes scales, GroupPlaces<const std::uint8_t*>& from, bitio::BitReader& extra, T* residuals);
};

/// The hot loops of the model, for one instruction set. See kernels/dispatch.hpp.
struct PredictionLoops {
  static const PredictionLoops kScalar, kAvx2;

  template <class T>
  [[nodiscard]] const ColumnLoops<T>& of() const {
    return std::get<ColumnLoops<T>>(columns);
  }

  std::tuple<ColumnLoops<std::uint8_t>, ColumnLoops<std::uint16_t>, ColumnLoops<std::uint32_t>,
             ColumnLoops<std::uint64_t>>
      columns;

  /// Adds to each sum how far its byte of `others` is from `here`, up to `cap`.
  void (*add_differences)(std::uint8_t here, const std::uint8_t* others, std::uint8_t cap,
                          std::span<std::uint16_t> sums);
};

inline const PredictionLoops& loops_of(const kernels::Kernel& kernel) {
  return kernels::loops_for<PredictionLoops>(kernel);
}

}  // namespace huff::models::predict
