// Many floats were made by dividing an integer: a price of 19.99 is 1999 / 100, and a sample of sound is n / 32768.
// Their digits look like noise, but the integers are small. The divisors that are tried are the powers of 10 and of 2,
// and the largest values of 8 and 16 bits. A larger divisor fits more of the values, but makes every integer longer.
#include "models/shared/ratios.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <limits>
#include <numeric>
#include <optional>
#include <span>
#include <tuple>
#include <type_traits>

#include "models/shared/bits.hpp"

namespace huff::models {
namespace {

template <class Float>
class RatioSearch {
 public:
  explicit RatioSearch(std::span<std::int64_t> values) : values_(values) {}

  std::optional<Ratios> run() {
    // A few values rule out most fields, and show which divisors are worth trying on all. More would be slower.
    constexpr std::size_t kFew = 12;
    std::array<std::int64_t, kFew> room{};
    std::size_t count = 0;
    std::size_t plausible = 0;
    for (std::size_t i = 0; i < values_.size() && count < kFew; ++i) {
      const std::int64_t bits = values_[i * 37 % values_.size()];  // A prime step reaches all over them.
      if (bits == 0) continue;
      room[count++] = bits;
      const double size = std::abs(float_of(bits));
      plausible += size > 0x1p-40 && size < kLimit;
    }
    if (3 * plausible <= 2 * count) return std::nullopt;
    const std::span<const std::int64_t> few = std::span(room).first(count);

    Choice best;
    for (const std::uint64_t radix : {10U, 2U}) {
      if (is_promising(few, best_power(few, radix).divisor)) best = std::min(best, best_power(values_, radix));
    }
    for (const std::uint64_t divisor : {127U, 255U, 32767U, 65535U}) {
      if (!is_promising(few, divisor)) continue;
      const auto is_miss = [&](std::int64_t bits) { return !numerator_of(bits, divisor); };
      best = std::min(best, choice_of(divisor, std::ssize(values_), std::ranges::count_if(values_, is_miss)));
    }
    return best.divisor == 0 ? std::nullopt : std::optional(convert(best.divisor));
  }

 private:
  using Word = std::conditional_t<sizeof(Float) == 4, std::uint32_t, std::uint64_t>;
  static constexpr double kLimit = sizeof(Float) == 4 ? 0x1p31 : 0x1p51;  ///< Of a numerator.

  struct Choice {
    Bits cost = Bits::unlimited();  ///< Of the values, 16 times over, so that fractions of a bit count.
    std::uint64_t divisor = 0;

    bool operator<(const Choice& other) const { return std::tie(cost, divisor) < std::tie(other.cost, other.divisor); }
  };

  static double float_of(std::int64_t bits) { return std::bit_cast<Float>(static_cast<Word>(bits)); }

  static std::optional<std::int64_t> numerator_of(std::int64_t bits, std::uint64_t divisor) {
    const double scaled = float_of(bits) * static_cast<double>(divisor);
    if (!(std::abs(scaled) < kLimit)) return std::nullopt;
    const auto numerator = static_cast<std::int64_t>(scaled + std::copysign(0.5, scaled));
    const auto back = static_cast<Float>(static_cast<double>(numerator) / static_cast<double>(divisor));
    return std::bit_cast<Word>(back) == static_cast<Word>(bits) ? std::optional(numerator) : std::nullopt;
  }

  /// Any float is a ratio if the divisor is as fine as its own digits, but that saves nothing.
  static bool is_promising(std::span<const std::int64_t> few, std::uint64_t divisor) {
    const auto saves = [&](std::int64_t bits) {
      const std::optional<std::int64_t> numerator = numerator_of(bits, divisor);
      return numerator && std::abs(*numerator) < std::int64_t{1} << (std::numeric_limits<Float>::digits - 2);
    };
    return 2 * std::ranges::count_if(few, saves) > std::ssize(few);
  }

  /// Every value pays for the digits of the divisor, and a miss for itself and its place: 7 bits a byte.
  static Choice choice_of(std::uint64_t divisor, std::int64_t count, std::int64_t misses) {
    // The top 16 bits of a double are nearly 16 times its logarithm.
    const auto top = static_cast<std::int64_t>(std::bit_cast<std::uint64_t>(static_cast<double>(divisor)) >> 48);
    const Bits digits{top - 16 * 1023};
    const Bits miss{16 * 7 * std::int64_t{sizeof(Float)}};
    return {digits * count + miss * misses, divisor};
  }

  static Choice best_power(std::span<const std::int64_t> values, std::uint64_t radix) {
    const std::size_t powers = radix == 2 ? 63 : 19;
    std::array<std::int64_t, 64> first_hits{};
    for (const std::int64_t bits : values) ++first_hits[std::min(first_power(bits, radix), powers)];
    Choice best;
    std::int64_t misses = std::ssize(values);
    for (std::uint64_t power = 0, divisor = 1; power < powers; ++power, divisor *= radix) {
      misses -= first_hits[static_cast<std::size_t>(power)];
      if (2 * misses < std::ssize(values)) best = std::min(best, choice_of(divisor, std::ssize(values), misses));
    }
    return {best.cost, std::max<std::uint64_t>(best.divisor, 1)};
  }

  /// The least power of the radix that makes the value an integer; a large one if none does.
  static std::size_t first_power(std::int64_t bits, std::uint64_t radix) {
    const double size = std::abs(float_of(bits));
    if (radix == 2) {
      const auto wide = std::bit_cast<std::uint64_t>(size);
      const int power = 1075 - static_cast<int>(wide >> 52) - std::countr_zero(wide | std::uint64_t{1} << 52);
      return bits == 0 ? 0 : size < kLimit ? static_cast<std::size_t>(std::max(power, 0)) : SIZE_MAX;
    }
    std::uint64_t divisor = 1;
    for (std::size_t power = 0; power < 19 && size * static_cast<double>(divisor) < kLimit; ++power, divisor *= radix) {
      if (numerator_of(bits, divisor)) return power;
    }
    return SIZE_MAX;
  }

  /// Replaces the values by numerators in their lowest terms: prices in steps of five cents get a divisor of 20.
  Ratios convert(std::uint64_t divisor) {
    std::int64_t misses = 0;
    std::int64_t last = 0;
    auto common = static_cast<std::int64_t>(divisor);
    for (std::int64_t& value : values_) {
      const std::optional<std::int64_t> numerator = numerator_of(value, divisor);
      misses += !numerator;
      value = last = numerator.value_or(last);
      if (common > 1 && value % common != 0) common = std::gcd(common, value);
    }
    if (common > 1) {
      for (std::int64_t& value : values_) value /= common;
    }
    return {divisor / static_cast<std::uint64_t>(common), misses};
  }

  std::span<std::int64_t> values_;
};

}  // namespace

std::optional<Ratios> find_ratios(std::span<std::int64_t> values, std::size_t width) {
  return width == 4 ? RatioSearch<float>(values).run() : RatioSearch<double>(values).run();
}

}  // namespace huff::models
