#include "models/predict/search/tuning.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <optional>
#include <span>
#include <tuple>
#include <type_traits>
#include <utility>
#include <vector>

#include "models/predict/search/fitting.hpp"
#include "models/predict/search/probe.hpp"

namespace huff::models::predict {
namespace {

using Kind = Reading::Kind;

constexpr int kWholeLift = 1 << kLiftBits;
constexpr RowPredictor::Weights kGradient{32, -32, 0, 0, 0};

/// For the periods of a tone, whose neighbours follow from each other so exactly that least squares finds no weights.
constexpr RowPredictor::Weights kStraightDown{0, 0, 0, 0, -32};

class Tuner {
 public:
  Tuner(Layout& layout, Bytes block, const Level::Prediction& effort, const Workspace& work)
      : layout_(layout), effort_(effort), probe_(layout, block, effort.windows, work), bits_(layout.fields.size()) {}

  std::int64_t run() {
    std::vector<Field>& fields = layout_.fields;
    for (std::size_t i = 0; i < fields.size(); ++i) {
      settle_reading(i);
      settle_predictor(i, false);
    }
    plant_lifts();
    // A source may in turn gain from a difference, as the mean of two channels does.
    const std::vector<Lift> planted = layout_.lifts;
    for (const Lift& first : planted) {
      if (const std::optional<Lift> lift = better_lift(first.source, first.target)) apply(*lift);
    }
    for (std::size_t i = 0; i < fields.size(); ++i) settle_predictor(i, true);

    const std::int64_t bits = probe_.total_bits();
    if (layout_.padding == 0 && std::ranges::none_of(fields, &Field::looks_up)) layout_.row = 0;
    return bits;
  }

 private:
  void settle_reading(std::size_t index) {
    Reading& reading = layout_.fields[index].reading;
    probe_.convert(index);
    if (reading.kind == Kind::integer && reading.factor > 1) return;  // The draft knew it.
    if (reading.kind == Kind::integer && reading.width != 1 && reading.width != 3) {
      const std::int64_t as_integers = probe_.try_out(index, {});
      reading.kind = Kind::floating;
      probe_.convert(index);
      if (probe_.try_out(index, {}) >= as_integers - as_integers / 100) reading.kind = Kind::integer;
      probe_.convert(index);
    }
    constexpr std::size_t kValues = 127;
    std::vector<std::int64_t> values(kValues);
    probe_.numbers().with(index, [&](const auto& /*loops*/, auto numbers) {
      for (std::size_t i = 0; i < kValues; ++i)
        values[i] = std::int64_t{as_signed(numbers[i * numbers.size() / kValues])};
    });
    const bool is_loud = fit_range(std::move(values), reading);
    probe_.convert(index);
    if (is_loud && layout_.fields.size() <= 2) settle_middle(index);
  }

  /// A loud tone dwells at its peaks, so only a filter can tell which way round they are joined.
  void settle_middle(std::size_t index) {
    Reading& reading = layout_.fields[index].reading;
    const Field filtered{{}, Predictor::linear, {}, {8}};
    std::int64_t least = probe_.try_out(index, filtered);
    least -= least / 16;
    Reading best = reading;
    for (const std::uint64_t middle : {std::uint64_t{0}, std::uint64_t{1} << (8 * reading.width - 1)}) {
      reading = {reading.width, reading.big_endian, Kind::integer, middle};
      probe_.convert(index);
      if (const std::int64_t bits = probe_.try_out(index, filtered); bits < least)
        std::tie(least, best) = std::pair{bits, reading};
    }
    reading = best;
    probe_.convert(index);
  }

  /// Before the lifts are known, only the quick ones are tried.
  void settle_predictor(std::size_t index, bool is_final) {
    Field& field = layout_.fields[index];
    Field trial = field;
    trial.framing.order = 0;
    trial.drift = 0;
    bits_[index] = INT64_MAX;
    // A slower predictor must save so many thousandths.
    const auto consider = [&](Predictor predictor, std::int64_t charge) {
      trial.predictor = predictor;
      const std::int64_t bits = probe_.try_out(index, trial);
      if (bits + bits * charge / 1000 >= bits_[index]) return;
      bits_[index] = bits;
      field = trial;
    };
    consider(Predictor::none, 0);
    consider(Predictor::difference, 0);
    trial.drift = layout_.row == 0 ? usual_step(index) : 0;
    if (trial.drift != 0) consider(Predictor::difference, 10);
    consider(Predictor::second_difference, 2);
    if (layout_.row > 0) {
      consider(Predictor::median, 5);
      trial.weights = kGradient;
      consider(Predictor::weighted, 5);
      if (const auto weights = is_final ? fitted_weights(index) : std::nullopt) {
        trial.weights = *weights;
        consider(Predictor::weighted, 5);
      }
      trial.weights = kStraightDown;
      if (is_final && field.reading.width > 1) consider(Predictor::weighted, 5);
    }
    if (is_final && field.reading.width == 1) consider(Predictor::table, 30);
    trial.framing.order = effort_.order;
    // Rows of bytes may be the periods of a tone, which the first field is enough to tell.
    const bool may_be_tone = index == 0 || layout_.fields[0].predictor == Predictor::linear;
    const bool is_picture = field.looks_up() && (!is_final || (field.reading.width == 1 && !may_be_tone));
    if (!is_picture && bits_[index] > probe_.counted()) consider(Predictor::linear, 10);
  }

  /// The median, unless the steps go both ways.
  [[nodiscard]] std::uint64_t usual_step(std::size_t index) const {
    return probe_.numbers().with(index, [&]<class T>(const ColumnLoops<T>& /*loops*/, std::span<T> numbers) {
      std::array<std::make_signed_t<T>, 127> steps;
      std::size_t rising = 0;
      std::size_t falling = 0;
      for (std::size_t i = 0; i < steps.size(); ++i) {
        const std::size_t at = i * (numbers.size() - 1) / steps.size();
        steps[i] = as_signed(static_cast<T>(numbers[at + 1] - numbers[at]));
        rising += steps[i] > 0;
        falling += steps[i] < 0;
      }
      if (4 * std::min(rising, falling) >= std::max(rising, falling)) return std::uint64_t{0};
      std::ranges::nth_element(steps, &steps[steps.size() / 2]);
      return std::uint64_t{static_cast<T>(steps[steps.size() / 2])};
    });
  }

  [[nodiscard]] std::optional<RowPredictor::Weights> fitted_weights(std::size_t index) const {
    std::vector<Neighbourhood> pixels;
    pixels.reserve(probe_.row() / 4);
    probe_.numbers().with(index, [&]<class T>(const ColumnLoops<T>& /*loops*/, std::span<T> numbers) {
      for (std::size_t at = probe_.start() + 2; at < numbers.size(); at += 4) {
        const std::size_t above = at - probe_.row();
        const auto step = [&](std::size_t i) {
          return static_cast<double>(as_signed(static_cast<T>(numbers[i] - numbers[above])));
        };
        pixels.push_back(
            {step(at - 1), step(above - 1), step(above + 1), step(at - 2), step(above - probe_.row()), step(at)});
      }
    });
    return fit_weights(pixels);
  }

  /// Prim's tree: the cheapest field joins next, alone or as its difference from a near one that has joined.
  void plant_lifts() {
    constexpr std::size_t kNeighbours = 3;
    const std::size_t count = layout_.fields.size();
    std::vector<std::size_t> waiting(count);
    std::iota(waiting.begin(), waiting.end(), 0);
    std::vector<std::optional<Lift>> best(count);
    std::vector<Lift> lifts;
    while (!waiting.empty()) {
      const std::size_t next = *std::ranges::min_element(waiting, {}, [&](std::size_t i) { return bits_[i]; });
      std::erase(waiting, next);
      if (best[next]) lifts.push_back(*best[next]);
      for (const std::size_t other : waiting) {
        if (std::min((next + count - other) % count, (other + count - next) % count) > kNeighbours) continue;
        if (const std::optional<Lift> lift = better_lift(other, next)) best[other] = lift;
      }
    }
    // The leaves first, while their sources are still as they were.
    std::for_each(lifts.rbegin(), lifts.rend(), [&](const Lift& lift) { apply(lift); });
  }

  void apply(const Lift& lift) {
    probe_.numbers().lift(lift, false);
    layout_.lifts.push_back(lift);
  }

  /// One that brings down the bits of the target, if there is one.
  std::optional<Lift> better_lift(std::size_t target, std::size_t source) {
    const Field& field = layout_.fields[target];
    if (bits_[target] == 0 || layout_.fields[source].reading.width != field.reading.width) return std::nullopt;
    const int fitted = fitted_lift(target, source);
    if (fitted == 0) return std::nullopt;
    std::optional<Lift> best;
    const int whole = fitted > 0 ? kWholeLift : -kWholeLift;
    for (const int weight : {whole, fitted}) {
      const Lift lift{static_cast<std::uint8_t>(target), static_cast<std::uint8_t>(source),
                      static_cast<std::int8_t>(weight)};
      probe_.numbers().lift(lift, false);
      const std::int64_t bits = probe_.try_out(target, field);
      probe_.numbers().lift(lift, true);
      if (bits < bits_[target] - bits_[target] / 200) std::tie(bits_[target], best) = std::pair{bits, lift};
      if (fitted == whole) break;
    }
    return best;
  }

  int fitted_lift(std::size_t target, std::size_t source) {
    Field quick = layout_.fields[target];
    if (quick.predictor == Predictor::linear) quick.predictor = Predictor::second_difference;
    probe_.make_residuals(target, quick);
    probe_.make_residuals(source, quick);
    return probe_.residuals().with(target, [&]<class T>(const ColumnLoops<T>& /*loops*/, std::span<T> column) {
      const std::size_t start = probe_.start() + 2;
      return fit_lift<T>(column.subspan(start), probe_.residuals().of<T>(source).subspan(start));
    });
  }

  Layout& layout_;
  const Level::Prediction& effort_;
  Probe probe_;
  std::vector<std::int64_t> bits_;  ///< Of each field, on the probe.
};

}  // namespace

std::int64_t tune(Layout& layout, Bytes block, const Level::Prediction& effort, const Workspace& work) {
  return Tuner(layout, block, effort, work).run();
}

}  // namespace huff::models::predict
