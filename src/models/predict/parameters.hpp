// What the prediction model and its loops share. A column holds one field of every record, as unsigned numbers of 8,
// 16, 32 or 64 bits. All arithmetic on them wraps around.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <type_traits>

#include "bitio/bytes.hpp"

namespace huff::models::predict {

/// Residuals are coded in groups of so many, and a column has room for whole groups.
constexpr std::size_t kGroup = 32;

/// The loops move whole vectors, so they may touch this many bytes before and after that room.
constexpr std::size_t kColumnSlack = 64;

constexpr std::size_t groups_in(std::size_t count) { return (count + kGroup - 1) / kGroup; }

template <class T>
constexpr int kBitsOf = 8 * sizeof(T);

template <class T>
constexpr std::make_signed_t<T> as_signed(T number) {
  return static_cast<std::make_signed_t<T>>(number);
}

/// 0, -1, 1, -2 become 0, 1, 2, 3.
template <class T>
constexpr T zigzag(T number) {
  return static_cast<T>(static_cast<T>(number + number) ^ static_cast<T>(as_signed(number) < 0 ? -1 : 0));
}

/// How the bytes of a field stand for a number x.
struct Reading {
  enum class Kind : std::uint8_t {
    integer,   ///< base + factor * x
    floating,  ///< The same, for the rank of a float among all floats.
    ratio,     ///< The float that is nearest to (base + x) / factor.
  };

  std::uint8_t width = 1;
  bool big_endian = false;
  Kind kind = Kind::integer;
  std::uint64_t base = 0;
  std::uint64_t factor = 1;

  /// The bytes of a value that only marks a gap, as NaN does in a masked grid. The writer makes exceptions of those.
  std::optional<std::uint64_t> fill{};

  bool operator==(const Reading&) const = default;
};

/// A lift takes so many sixteenths of one column from another.
constexpr int kLiftBits = 4;

/// A prediction from the rows above: the median of left, above and their gradient, or above plus a weighted sum.
struct RowPredictor {
  /// Rows in step must be so far apart that no two overlap in a tile.
  static constexpr std::size_t kShortestRow = 18;
  static constexpr int kWeightBits = 5;

  /// For left, above left, above right, two to the left and two above, each less above.
  using Weights = std::array<std::int8_t, 5>;

  std::size_t row;
  bool is_median;
  Weights weights;
};

/// The linear predictor of one frame.
struct Filter {
  static constexpr std::size_t kMaxOrder = 32;
  static constexpr std::size_t kOrderStep = 4;
  static constexpr int kBits = 14;

  std::array<std::uint32_t, kMaxOrder> coefficients;  ///< For the latest sample first.
  std::uint32_t drop;   ///< The low bits that it does not see. A step between samples must then fit in 31 - kBits.
  std::uint32_t zeros;  ///< For 16-bit samples: the coefficients are 16-bit numbers times 2^zeros. Below kBits.
};

/// A track is a run of frames that starts from silence. So tracks decode side by side, as codewords do in lanes.
struct Framing {
  static constexpr std::size_t kShortestFrame = 4 * kGroup;
  static constexpr std::size_t kLongestFrame = 255 * kGroup;

  std::size_t order = 0;  ///< A multiple of kOrderStep.
  std::size_t frame = 0;  ///< In samples; a multiple of kGroup.
  std::size_t track = 0;  ///< In frames.

  bool operator==(const Framing&) const = default;
};

using Autocorrelation = std::array<double, Filter::kMaxOrder + 1>;

/// Each group has a scale. With 0 it is all zeros. The next scales each have a stream of their own, and from the last
/// of those on, each step keeps one more low bit out of the stream.
constexpr std::size_t kResidualStreams = 6;
constexpr std::size_t stream_of(std::size_t scale) { return (scale < kResidualStreams ? scale : kResidualStreams) - 1; }
constexpr std::size_t low_bits_of(std::size_t scale) { return scale < kResidualStreams ? 0 : scale - kResidualStreams; }

/// A symbol from here on gives only the size and the first two digits of its number.
constexpr std::uint8_t kFirstEscape = 128;

/// Low bits are moved eight bytes at a time, which may reach this far past them.
constexpr std::size_t kLowBitsSlack = 8;

template <class Pointer>
struct GroupPlaces {
  std::array<Pointer, kResidualStreams> symbols;
  Pointer low_bits;
};

}  // namespace huff::models::predict
