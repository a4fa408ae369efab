// Columns of residuals to and from streams. Each group of residuals has a scale, which says how large they are. A group
// of large ones keeps its low bits raw, and each scale of small ones has a stream, and so a code, of its own.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>

#include "coder/slice_reader.hpp"
#include "models/predict/columns.hpp"
#include "models/shared/bits.hpp"

namespace huff::models::predict {

/// About the bits that groups with these sums take.
Bits rough_bits(std::span<const std::uint64_t> sums);

/// The same for whole groups of residuals. It is quick, and good for ranking predictors.
template <class T>
Bits rough_bits(const ColumnLoops<T>& loops, std::span<const T> residuals) {
  std::array<std::uint64_t, 64> sums;
  Bits bits;
  for (std::span<const T> batch; !residuals.empty(); residuals = residuals.subspan(batch.size())) {
    batch = residuals.first(std::min(residuals.size(), sums.size() * kGroup));
    bits += Bits{static_cast<std::int64_t>(loops.sum_groups(batch, sums.data()))};
    bits += rough_bits(std::span(sums).first(batch.size() / kGroup));
  }
  return bits;
}

class ResidualWriter {
 public:
  explicit ResidualWriter(const Workspace& work)
      : work_(work), columns_(work.arena), scales_(work.arena), extra_(work.arena) {}

  /// The column must stay where it is, and have room for whole groups.
  template <class T>
  void add(std::span<T> column) {
    const ColumnLoops<T>& loops = loops_of(work_.kernel).of<T>();
    const std::span<T> whole = in_whole_groups(column);
    std::ranges::fill(whole.subspan(column.size()), 0);
    std::array<std::uint64_t, 256> sums;
    for (std::size_t done = 0; done < whole.size(); done += sums.size() * kGroup) {
      const std::span<T> batch = whole.subspan(done, std::min(whole.size() - done, sums.size() * kGroup));
      loops.sum_groups(batch, sums.data());
      add_scales(std::span(sums).first(batch.size() / kGroup));
    }
    columns_.push_back({whole.data(), sizeof(T), scales_.size()});
  }

  // Either of these finishes the work. They take the streams from the arena.
  void prepend(bitio::BackWriter& out);

  /// What `total` residuals would take, if those that were added are a sample of them.
  Bits estimate(std::int64_t total);

 private:
  using Places = GroupPlaces<std::uint8_t*>;

  struct Column {
    const void* residuals;
    std::size_t width;  ///< Of a residual, in bytes.
    std::size_t end;    ///< Of its scales.
  };

  void add_scales(std::span<const std::uint64_t> sums);
  void split();

  const Workspace& work_;
  ArenaVector<Column> columns_;
  ArenaVector<std::uint8_t> scales_;
  std::uint8_t shared_scale_ = 0;  ///< Of steady groups. It stays while their mean is on the edge of the next.
  std::array<Bytes, kResidualStreams> symbols_;
  Bytes low_bits_;
  bitio::BitWriter extra_;
};

/// Its methods throw Malformed.
class ResidualReader {
 public:
  /// The block has so many groups.
  ResidualReader(const coder::Decoding& decoding, bitio::ByteReader& in, std::size_t groups);

  /// Fills whole groups.
  template <class T>
  void read(std::span<T> column) {
    const std::span<T> whole = in_whole_groups(column);
    for (std::size_t done = 0; done < whole.size(); done += kBatch * kGroup) {
      const Bytes scales = start_batch(std::min(kBatch, (whole.size() - done) / kGroup), kBitsOf<T>);
      loops_.of<T>().join_groups(scales, places_, extra_, &whole[done]);
    }
    require(std::ranges::all_of(whole.subspan(column.size()), std::logical_not{}), "a group is not padded with zeros");
  }

  void finish() const;

 private:
  static constexpr std::size_t kBatch = 256;  ///< In groups. Their symbols stay in the first-level cache.

  /// Returns the next scales, having made ready all that they ask for.
  Bytes start_batch(std::size_t groups, std::size_t bits_of_type);

  const PredictionLoops& loops_;
  Bytes low_bits_;
  bitio::BitReader extra_;
  std::optional<coder::SliceReader> steps_;
  ArenaVector<coder::SliceReader> symbols_;
  GroupPlaces<const std::uint8_t*> places_{};
  std::array<std::uint8_t, kBatch> scales_{};
  std::uint8_t scale_ = 0;
};

}  // namespace huff::models::predict
