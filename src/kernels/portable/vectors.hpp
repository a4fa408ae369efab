// The compiler's own vector types, for loops that it could not find by itself. They become SSE2, AVX2 or NEON.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <type_traits>
#include <utility>

namespace huff::kernels::portable {

/// Vectors of `kBytes`, which is 16 or 32.
template <class T, std::size_t kBytes>
struct Vectors {
  static constexpr std::size_t kLanes = kBytes / sizeof(T);
  using Vector [[gnu::vector_size(kBytes)]] = T;
  using Signed [[gnu::vector_size(kBytes)]] = std::make_signed_t<std::conditional_t<std::is_integral_v<T>, T, int>>;

  [[gnu::always_inline]] static Vector load(const T* from) {
    Vector vector;
    std::memcpy(&vector, from, kBytes);
    return vector;
  }

  [[gnu::always_inline]] static void store(T* to, Vector vector) { std::memcpy(to, &vector, kBytes); }

  /// The same bits in lanes of this type.
  template <class Other>
  [[gnu::always_inline]] static Vector from(Other other) {
    return reinterpret_cast<Vector>(other);
  }

  [[gnu::always_inline]] static Signed with_sign(Vector vector) { return reinterpret_cast<Signed>(vector); }

  /// An arithmetic shift, by one count or by a vector of them.
  template <class Count>
  [[gnu::always_inline]] static Vector halved(Vector vector, Count times) {
    return from(with_sign(vector) >> times);
  }

  /// 0, 1, 2 and so on.
  [[gnu::always_inline]] static Vector lane_numbers() { return numbered(kAll); }

  /// Each lane moves to a higher one, and zeros come in.
  template <std::size_t kBy>
  [[gnu::always_inline]] static Vector moved_up(Vector vector) {
    return moved<kBy>(vector, kAll);
  }

  [[gnu::always_inline]] static Vector last_everywhere(Vector vector) { return spread(vector, kAll); }

  /// Sixteen bytes from each of kLanes places, turned so that a vector holds one step of them all.
  static constexpr std::size_t kSteps = 16 / sizeof(T);
  struct Tile {
    Vector steps[kSteps];  // NOLINT(modernize-avoid-c-arrays): a template argument would lose the vector's size.
  };

  template <class PlaceOf>
  [[gnu::always_inline]] static Tile load_tile(PlaceOf place_of) {
    Tile tile;
#pragma GCC unroll 16
    for (std::size_t i = 0; i < kSteps; ++i) {
      if constexpr (kLanes == kSteps) {
        tile.steps[i] = load(place_of(i));
      } else {
        tile.steps[i] = joined(Half::load(place_of(i)), Half::load(place_of(i + kSteps)), kAll);
      }
    }
    return turned(tile);
  }

  template <class PlaceOf>
  [[gnu::always_inline]] static void store_tile(const Tile& steps, PlaceOf place_of) {
    const Tile tile = turned(steps);
#pragma GCC unroll 16
    for (std::size_t i = 0; i < kSteps; ++i) {
      Half::store(place_of(i), half<0>(tile.steps[i], std::make_index_sequence<kSteps>{}));
      if constexpr (kLanes > kSteps) {
        Half::store(place_of(i + kSteps), half<kSteps>(tile.steps[i], std::make_index_sequence<kSteps>{}));
      }
    }
  }

 private:
  using Half = Vectors<T, 16>;
  static constexpr std::make_index_sequence<kLanes> kAll{};

  template <std::size_t... kLane>
  [[gnu::always_inline]] static Vector numbered(std::index_sequence<kLane...>) {
    return Vector{kLane...};
  }

  template <std::size_t kBy, std::size_t... kLane>
  [[gnu::always_inline]] static Vector moved(Vector vector, std::index_sequence<kLane...>) {
    return __builtin_shufflevector(Vector{}, vector, (kLanes - kBy + kLane)...);
  }

  template <std::size_t... kLane>
  [[gnu::always_inline]] static Vector spread(Vector vector, std::index_sequence<kLane...>) {
    return __builtin_shufflevector(vector, vector, (0 * kLane + kLanes - 1)...);
  }

  template <class Short, std::size_t... kLane>
  [[gnu::always_inline]] static Vector joined(Short low, Short high, std::index_sequence<kLane...>) {
    return __builtin_shufflevector(low, high, kLane...);
  }

  template <std::size_t kFirst, std::size_t... kLane>
  [[gnu::always_inline]] static auto half(Vector vector, std::index_sequence<kLane...>) {
    return __builtin_shufflevector(vector, vector, (kFirst + kLane)...);
  }

  /// Within each 16 bytes, the lanes of two vectors in turn, from number kFirst on.
  template <std::size_t kFirst, std::size_t... kLane>
  [[gnu::always_inline]] static Vector zipped(Vector a, Vector b, std::index_sequence<kLane...>) {
    return __builtin_shufflevector(a, b,
                                   (kLane % 2 * kLanes + kLane / kSteps * kSteps + kFirst + kLane % kSteps / 2)...);
  }

  /// A square matrix is transposed by as many perfect shuffles as its side has bits.
  [[gnu::always_inline]] static Tile turned(Tile tile) {
#pragma GCC unroll 4
    for (std::size_t done = 1; done < kSteps; done *= 2) {
      const Tile before = tile;
#pragma GCC unroll 8
      for (std::size_t i = 0; i < kSteps / 2; ++i) {
        tile.steps[2 * i] = zipped<0>(before.steps[i], before.steps[i + kSteps / 2], kAll);
        tile.steps[2 * i + 1] = zipped<kSteps / 2>(before.steps[i], before.steps[i + kSteps / 2], kAll);
      }
    }
    return tile;
  }
};

}  // namespace huff::kernels::portable
