// A number's steps are small, and its bytes carry into each other. So a field that is too wide has huge steps, and one
// that is cut in two has noise in its upper part. Every place and width gets a price, and the cheapest cover wins.
#include "models/predict/search/fields.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <numeric>
#include <optional>
#include <span>
#include <tuple>
#include <utility>
#include <vector>

#include "kernels/portable/estimate.hpp"
#include "models/shared/numbers.hpp"
#include "models/shared/ratios.hpp"

namespace huff::models::predict {
namespace {

constexpr auto& kWidths = kNumberWidths;

/// Prices are for one record, in these parts of a bit.
constexpr std::int64_t kBit = 256;
constexpr std::int64_t kPerField = kBit / 4;  ///< Of equals, the fewest and plainest fields win.

constexpr std::size_t kMostPoints = 160;
constexpr std::size_t kFar = 24;
constexpr std::size_t kRun = 3;  ///< The records at each point.

/// log2(1 + 2 |step|), near enough, from the bits of a double.
std::int64_t size_of_step(std::int64_t step) {
  constexpr std::uint64_t kMagnitude = ~std::uint64_t{0} >> 1;
  const auto size = std::bit_cast<double>(std::bit_cast<std::uint64_t>(static_cast<double>(step)) & kMagnitude);
  return static_cast<std::int64_t>(std::bit_cast<std::uint64_t>(size + 0.5) >> 44) - 1022 * kBit;
}

/// A byte that is stretched to the range of 16 bits comes twice. So does that of 0 and -1, which are merely quiet.
bool are_stretched_bytes(std::span<const std::int64_t> values) {
  return std::ranges::all_of(values, [](std::int64_t one) { return (one ^ one >> 8) % 256 == 0; }) &&
         8 * std::ranges::count_if(values, [](std::int64_t one) { return one != 0 && one != -1; }) > std::ssize(values);
}

struct Option {
  Field field;
  std::int64_t price = 0;
  std::int64_t doubt =
      0;  ///< Carries are rare between neighbours, so steps between distant records have a small say too.
};

class FieldSearch {
 public:
  FieldSearch(Bytes block, std::size_t record_size) : block_(block), size_(record_size) {
    // A field may start at the end of a record, and a load takes 8 bytes.
    const std::size_t records = (block.size() - 8) / size_ - kRun;
    const std::size_t count = std::min(std::clamp<std::size_t>(768 / size_, 48, kMostPoints), records / 8 + 1);
    for (std::size_t i = 0; i < count; ++i) {
      points_.push_back(&block[(i * records / count + scatter(i, records / count)) * size_]);
    }
    for (std::size_t start = 0; start < size_; ++start) {
      const Option single = best_single_byte(start);
      for (const bool big_endian : {false, true}) {
        options_[big_endian].push_back({single});
        for (std::size_t i = 1; i < kWidths.size() && kWidths[i] <= size_; ++i) {
          options_[big_endian].back()[i] = best_number(start, {kWidths[i], big_endian});
        }
      }
    }
  }

  /// With the price that it won by.
  [[nodiscard]] std::pair<Draft, std::int64_t> best_draft(bool big_endian) const {
    Draft best{};
    std::int64_t least = INT64_MAX;
    for (std::size_t head = 0; head < std::min<std::size_t>(size_, kWidths.back()); ++head) {
      // The cheapest cover of the record from each place on.
      std::array<std::pair<std::int64_t, const Option*>, kLargestRecord + 1> covers{};
      for (std::size_t at = size_; at-- > 0;) {
        covers[at].first = INT64_MAX;
        for (std::size_t i = 0; i < kWidths.size() && at + kWidths[i] <= size_; ++i) {
          const Option& option = options_[big_endian][(head + at) % size_][i];
          const std::int64_t price = option.price + option.doubt + kPerField + covers[at + kWidths[i]].first;
          if (price <= covers[at].first) covers[at] = {price, &option};
        }
      }
      if (covers[0].first >= least) continue;
      least = covers[0].first;
      best = {{.head = head, .fields = {}}, 0, false, 0};
      for (std::size_t at = 0; at < size_; at += covers[at].second->field.reading.width) {
        best.layout.fields.push_back(covers[at].second->field);
        best.bits += covers[at].second->price;
      }
    }
    best.bits = best.bits * static_cast<std::int64_t>(block_.size() / size_) / kBit;
    judge_smoothness(best);
    return {best, least};
  }

 private:
  using Values = std::span<const std::int64_t>;

  /// The entropy of most distributions of steps lies about two bits above their mean size.
  static std::int64_t price_of_steps(Values values, int spare_bits) {
    const auto wrapped = [&](std::uint64_t step) {
      return static_cast<std::int64_t>(step << spare_bits) >> spare_bits;
    };
    std::array<std::int64_t, 2> sizes{};
    std::array<std::int64_t, 2> moves{};
    for (std::size_t i = 0; i < values.size(); i += kRun) {
      const auto value = [&](std::size_t k) { return static_cast<std::uint64_t>(values[i + k]); };
      const std::array steps{wrapped(value(2) - value(1)), wrapped(value(2) - 2 * value(1) + value(0))};
      for (std::size_t k = 0; k < steps.size(); ++k) {
        sizes[k] += size_of_step(steps[k]);
        moves[k] += steps[k] != 0;
      }
    }
    const std::int64_t count = std::ssize(values) / std::int64_t{kRun};
    const auto price = [&](std::size_t k) { return (sizes[k] + kBit * std::min(3 * moves[k], 2 * count)) / count; };
    return std::min(price(0), price(1));
  }

  static std::int64_t doubt_of(Values values, int spare_bits) {
    std::int64_t sum = 0;
    for (std::size_t i = 0; i < kFar * kRun; i += kRun) {
      const auto far = static_cast<std::uint64_t>(values[(i + values.size() / kRun / 2 * kRun) % values.size()]);
      const auto step =
          static_cast<std::int64_t>((far - static_cast<std::uint64_t>(values[i % values.size()])) << spare_bits) >>
          spare_bits;
      sum += step == 0 ? 0 : size_of_step(step) + 2 * kBit;
    }
    return sum / std::int64_t{kFar} / 8;
  }

  /// With their signs.
  std::span<std::int64_t> load(std::size_t start, const Reading& reading) {
    const int spare_bits = 64 - 8 * reading.width;
    std::size_t count = 0;
    for (const std::uint8_t* point : points_) {
      for (std::size_t k = 0; k < kRun; ++k) {
        const auto bytes = load_le<std::uint64_t>(point + start + k * size_);
        values_[count++] =
            static_cast<std::int64_t>(reading.big_endian ? byte_swap(bytes) : bytes << spare_bits) >> spare_bits;
      }
    }
    return std::span(values_).first(count);
  }

  Option best_single_byte(std::size_t start) {
    const Values values = load(start, {});
    // The first of each run is a fair sample. Where it is too small for its alphabet, it says nothing.
    kernels::Histogram counts{};
    std::int64_t used = 0;
    for (std::size_t i = 0; i < values.size(); i += kRun) used += counts[static_cast<std::uint8_t>(values[i])]++ == 0;
    const std::int64_t count = std::ssize(points_);
    const std::int64_t as_steps = price_of_steps(values, 56);
    if (3 * used > count) return {{}, as_steps, doubt_of(values, 56)};
    const auto entropy = static_cast<std::int64_t>(kernels::portable::estimate_bits(counts));
    return {{}, std::min(as_steps, kBit * (entropy + used) / count + kPerField), doubt_of(values, 56)};
  }

  Option best_number(std::size_t start, const Reading& plain) {
    const int spare_bits = 64 - 8 * plain.width;
    const std::span<std::int64_t> values = load(start, plain);
    Option best{{plain}, price_of_steps(values, spare_bits), doubt_of(values, spare_bits)};
    if (plain.width == 2 && are_stretched_bytes(values)) {
      const Reading stretched{2, plain.big_endian, Reading::Kind::integer, 0, 0x101};
      return {{stretched}, price_of_steps(values, 56), doubt_of(values, 56)};
    }
    if (plain.width < 4) return best;

    std::uint64_t factor = 0;
    for (std::size_t i = 0; i < values.size() && factor != 1; i += kRun) {
      const std::uint64_t step = static_cast<std::uint64_t>(values[i]) - static_cast<std::uint64_t>(values[1]);
      const std::uint64_t size = values[i] < values[1] ? 0 - step : step;
      if (factor == 0 || size % factor != 0) factor = std::gcd(factor, size);
    }
    if (factor > 1) {
      const std::int64_t saved = size_of_step(static_cast<std::int64_t>(factor / 2));
      best.price = std::min(best.price, std::max<std::int64_t>(best.price - saved, kBit) + kPerField);
      best.doubt -= saved / 8;
    }
    if (const std::optional<Ratios> ratios = find_ratios(values, plain.width)) {
      const std::int64_t misses = ratios->misses * (8 * plain.width + 8) * kBit / std::ssize(values);
      if (const std::int64_t price = price_of_steps(values, 0) + misses; price + kPerField < best.price) {
        best = {
            {{plain.width, plain.big_endian, Reading::Kind::ratio, 0, ratios->divisor}}, price, doubt_of(values, 0)};
      }
    }
    return best;
  }

  void judge_smoothness(Draft& draft) const {
    const std::int64_t count = std::ssize(points_);
    std::int64_t most = 0;
    for (std::size_t byte = 0; byte < size_; ++byte) {
      const std::size_t at = (draft.layout.head + byte) % size_;
      std::int64_t gain = 0;
      for (std::size_t i = 0; i < points_.size(); ++i) {
        const std::uint8_t* const far = points_[(i + points_.size() / 3) % points_.size()] + at;
        for (const std::uint8_t* const here : {points_[i] + at, points_[i] + at + size_}) {
          gain += differing_bits(*here, *far) - differing_bits(*here, here[size_]);
        }
      }
      if (gain > most) std::tie(most, draft.telling_byte) = std::pair{gain, byte};
    }
    draft.is_smooth = 4 * most > 3 * count;  // Three eighths of a bit, which is three times the noise.
  }

  Bytes block_;
  std::size_t size_;
  std::vector<const std::uint8_t*> points_;
  std::array<std::int64_t, kMostPoints * kRun> values_;
  std::array<std::vector<std::array<Option, kWidths.size()>>, 2> options_;  ///< By byte order, start and width.
};

}  // namespace

std::vector<Draft> divide_into_fields(Bytes block, std::size_t record_size) {
  const FieldSearch search(block, record_size);
  const auto [little, little_price] = search.best_draft(false);
  const auto [big, big_price] = search.best_draft(true);
  // Where steps are larger than a byte, the low byte of a neighbour looks as good as a number's own.
  const std::int64_t margin = kBit * (3 + std::ssize(little.layout.fields)) / 8;
  if (big.layout.fields.size() == record_size || big_price > little_price + margin) return {little};
  if (little_price > big_price + margin) return {big};
  return {little, big};
}

}  // namespace huff::models::predict
