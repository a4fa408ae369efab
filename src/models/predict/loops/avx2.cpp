// Linear prediction of 16-bit samples. Their coefficients have 16 significant bits, so one instruction takes two taps.
#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <tuple>
#include <type_traits>

#include "kernels/avx2/vector.hpp"
#include "models/predict/loops/portable.hpp"

namespace huff::models::predict::avx2 {

using namespace kernels::avx2;

constexpr std::size_t kMostPairs = Filter::kMaxOrder / 2;

/// Two taps as they meet their samples in memory: the one for the earlier sample in the low half.
inline std::uint32_t pair_of_taps(const Filter& filter, std::size_t pair) {
  return filter.coefficients[2 * pair] >> filter.zeros << 16 |
         (filter.coefficients[2 * pair + 1] >> filter.zeros & 0xFFFF);
}

HUFF_AVX2 inline __m256i add_products(__m256i sums, __m256i samples, __m256i taps) {
  return _mm256_add_epi32(sums, _mm256_madd_epi16(samples, taps));
}

/// The low halves of the lanes of `low`, and the high halves of `high`.
HUFF_AVX2 inline __m256i halves(__m256i low, __m256i high) { return _mm256_blend_epi16(low, high, 0b1010'1010); }

HUFF_AVX2 inline void predict_words(const Filter& filter, std::size_t order, std::span<const std::uint16_t> frame,
                                    std::size_t known, std::uint16_t* residuals) {
  std::array<std::uint32_t, kMostPairs> taps;
  for (std::size_t pair = 0; pair < order / 2; ++pair) taps[pair] = pair_of_taps(filter, pair);
  const int bits = Filter::kBits - static_cast<int>(filter.zeros);
  const __m256i half = splat(1 << (bits - 1));

  // The samples at even places and those at odd ones each have their own sums.
  const auto predict_group = [&](const std::uint16_t* x, std::uint16_t* to) HUFF_AVX2 {
    __m256i sums[4]{half, half, half, half};  // NOLINT(modernize-avoid-c-arrays)
    for (std::size_t pair = 0; pair < order / 2; ++pair) {
      for (std::size_t i = 0; i < 4; ++i)
        sums[i] = add_products(sums[i], load(x + i / 2 * 16 + i % 2 - 2 - 2 * pair), broadcast(&taps[pair]));
    }
    for (std::size_t i = 0; i < 2; ++i) {
      const __m256i predictions =
          halves(_mm256_srli_epi32(sums[2 * i], bits), _mm256_slli_epi32(sums[2 * i + 1], 16 - bits));
      store(to + 16 * i, _mm256_sub_epi16(load(x + 16 * i), predictions));
    }
  };

  for (std::size_t done = 0; done < frame.size(); done += kGroup) {
    if (known + done >= order && done + kGroup <= frame.size()) [[likely]] {
      predict_group(&frame[done], residuals + done);
      continue;
    }
    const std::size_t lead = std::min(order, known + done);
    const std::size_t count = std::min(kGroup, frame.size() - done);
    std::array<std::uint16_t, Filter::kMaxOrder + kGroup> padded{};
    std::array<std::uint16_t, kGroup> some;
    std::copy_n(&frame[done] - lead, lead + count, &padded[Filter::kMaxOrder - lead]);
    predict_group(&padded[Filter::kMaxOrder], some.data());
    std::copy_n(some.begin(), count, residuals + done);
  }
}

/// portable::Tracks. The even tracks and the odd ones each have lanes of 32 bits, which hold their last two samples.
class WordTracks {
 public:
  HUFF_AVX2 explicit WordTracks(std::size_t order) : pairs_(order / 2) {}

  HUFF_AVX2 void set_filter(std::size_t lane, const Filter& filter) {
    LaneGroup& lanes = groups_[lane % 2];
    for (std::size_t pair = 0; pair < pairs_; ++pair) lanes.taps[pair][lane / 2] = pair_of_taps(filter, pair);
    const std::uint32_t bits = Filter::kBits - filter.zeros;
    lanes.half[lane / 2] = 1U << (bits - 1);
    lanes.shift[lane / 2] = 16 - bits;
  }

  void start_frame() {}

  template <class PlaceOf>
  HUFF_AVX2 void restore(PlaceOf place_of) {
    if (next_ == kHistory) {
      for (LaneGroup& lanes : groups_) {
        for (std::size_t i = 1; i < 2 * pairs_; ++i) store(&lanes.seen[kGroup - i], load(&lanes.seen[kHistory - i]));
      }
      next_ = kGroup;
    }
    // The default's order is worth a loop that is laid out for it.
    constexpr std::integral_constant<std::size_t, 4> kUsual;
    pairs_ == kUsual ? restore_group(kUsual, place_of) : restore_group(pairs_, place_of);
    next_ += kGroup;
  }

 private:
  using V = portable::Vectors<std::uint16_t, 32>;
  using Lanes = std::array<std::uint32_t, kLanesPerVector>;
  static constexpr std::size_t kHistory = 5 * kGroup;

  struct alignas(32) LaneGroup {
    std::array<Lanes, kMostPairs> taps;
    std::array<Lanes, kHistory> seen;
    Lanes half;
    Lanes shift;  ///< What takes a prediction to the high half.
  };

  template <class Count, class PlaceOf>
  HUFF_AVX2 void restore_group(Count pairs, PlaceOf place_of) {
    std::size_t next = next_;
    __m256i even = load(&groups_[0].seen[next - 1]);
    __m256i odd = load(&groups_[1].seen[next - 1]);
    for (std::size_t at = 0; at < kGroup; at += V::kSteps) {
      const auto in_tile = [&](std::size_t lane) { return place_of(lane) + at; };
      V::Tile tile = V::load_tile(in_tile);
#pragma GCC unroll 8
      for (V::Vector& step : tile.steps) {
        const auto residuals = reinterpret_cast<__m256i>(step);
        even = restore_one(pairs, groups_[0], next, even, _mm256_slli_epi32(residuals, 16));
        odd = restore_one(pairs, groups_[1], next, odd, residuals);
        step = reinterpret_cast<V::Vector>(halves(_mm256_srli_epi32(even, 16), odd));
        ++next;
      }
      V::store_tile(tile, in_tile);
    }
  }

  /// The residuals and the new samples are in the high halves. Only the last product waits for the step before.
  HUFF_AVX2 static __m256i restore_one(std::size_t pairs, LaneGroup& lanes, std::size_t next, __m256i last,
                                       __m256i residuals) {
    const Lanes* const past = &lanes.seen[next - 1];
    __m256i sums = add_products(load(&lanes.half), load(past - 2), load(&lanes.taps[1]));
    for (std::size_t pair = 2; pair < pairs; pair += 2) {
      sums = add_products(sums, load(past - 2 * pair), load(&lanes.taps[pair]));
      sums = add_products(sums, load(past - 2 * pair - 2), load(&lanes.taps[pair + 1]));
    }
    const __m256i predictions = _mm256_sllv_epi32(add_products(sums, last, load(&lanes.taps[0])), load(&lanes.shift));
    const __m256i both = halves(_mm256_srli_epi32(last, 16), _mm256_add_epi16(predictions, residuals));
    store(&lanes.seen[next], both);
    return both;
  }

  std::array<LaneGroup, 2> groups_{};
  std::size_t pairs_;
  std::size_t next_ = kGroup;
};

}  // namespace huff::models::predict::avx2

namespace huff::models::predict {

constexpr PredictionLoops PredictionLoops::kAvx2 = [] {
  PredictionLoops loops = portable::prediction_loops<kernels::avx2::Compiled, 32>();
  auto& of_words = std::get<ColumnLoops<std::uint16_t>>(loops.columns);
  of_words.predict_frame = avx2::predict_words;
  of_words.restore_tracks = kernels::avx2::Compiled<portable::restore_tracks<std::uint16_t, 32, avx2::WordTracks>>::run;
  return loops;
}();

}  // namespace huff::models::predict
