// The parameters are settled one after another, each by what it costs on a sample of records. First each field gets its
// reading and a quick predictor. Lifts are then chosen by what they save with those predictors. Last, each field gets
// the best of all predictors for what the lifts have left of it.
#include "models/predict/search/tuning.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <optional>
#include <span>
#include <type_traits>
#include <vector>

#include "models/predict/search/fitting.hpp"
#include "models/predict/search/record_sample.hpp"

namespace huff::models::predict {
namespace {

using Kind = Reading::Kind;

constexpr int kWholeLift = 1 << kLiftBits;
constexpr RowPredictor::Weights kGradient{32, -32, 0, 0, 0};  ///< Left plus above, less above left.

// What a predictor must save on the best one before it, since it is slower or has more parameters to fit.
constexpr Share kDriftCharge = percent(1);
constexpr Share kSecondDifferenceCharge = per_mille(2);
constexpr Share kRowCharge = per_mille(5);
constexpr Share kTableCharge = percent(3);
constexpr Share kLinearCharge = percent(1);

// The same for reading a field as a float, and for a lift. Each is another pass over the column.
constexpr Share kFloatCharge = percent(1);
constexpr Share kLiftCharge = per_mille(5);

class Tuner {
 public:
  Tuner(Layout& layout, Bytes block, const Level::Prediction& effort, const Workspace& work)
      : layout_(layout),
        effort_(effort),
        arena_(work.arena),
        sample_(layout, block, effort.windows, work),
        costs_(layout.fields.size(), work.arena) {}

  Bits run() {
    ArenaVector<Field>& fields = layout_.fields;
    for (std::size_t i = 0; i < fields.size(); ++i) {
      settle_reading(i);
      settle_predictor(i, false);
    }
    choose_lifts();
    // A source may in turn gain from a difference, as the mean of two channels does.
    const ArenaVector<Lift> chosen = layout_.lifts;
    for (const Lift& first : chosen) {
      if (const std::optional<Lift> lift = better_lift(first.source, first.target)) apply(*lift);
    }
    for (std::size_t i = 0; i < fields.size(); ++i) settle_predictor(i, true);

    const Bits size = sample_.size_of_block();
    if (layout_.padding == 0 && std::ranges::none_of(fields, &Field::uses_rows)) layout_.row = 0;
    return size;
  }

 private:
  void settle_reading(std::size_t index) {
    Reading& reading = layout_.fields[index].reading;
    sample_.convert(index);
    if (reading.kind == Kind::integer && reading.factor > 1) return;  // Doubled bytes need nothing more.
    if (reading.kind == Kind::integer && reading.width != 1 && reading.width != 3) {
      const Bits as_integers = sample_.cost_with(index, {});
      reading.kind = Kind::floating;
      sample_.convert(index);
      if (sample_.cost_with(index, {}) >= as_integers - as_integers * kFloatCharge) reading.kind = Kind::integer;
      sample_.convert(index);
    }
    sample_.numbers().with(index, [&]<class T>(const ColumnLoops<T>& /*loops*/, std::span<T> numbers) {
      fit_range(FieldValues(std::span<const T>(numbers), reading.width), reading);
    });
    sample_.convert(index);
  }

  /// Before the lifts are known, only the quick ones are tried.
  void settle_predictor(std::size_t index, bool is_final) {
    Field& field = layout_.fields[index];
    Field candidate{field.reading};
    costs_[index] = Bits::unlimited();
    const auto consider = [&](Predictor predictor, Share charge) {
      candidate.predictor = predictor;
      const Bits cost = sample_.cost_with(index, candidate);
      if (cost + cost * charge >= costs_[index]) return;
      costs_[index] = cost;
      field = candidate;
    };
    consider(Predictor::none, {});
    consider(Predictor::difference, {});
    candidate.drift = usual_step(index);
    if (candidate.drift != 0) consider(Predictor::difference, kDriftCharge);
    consider(Predictor::second_difference, kSecondDifferenceCharge);
    if (layout_.row > 0) {
      consider(Predictor::median, kRowCharge);
      candidate.weights = kGradient;
      consider(Predictor::weighted, kRowCharge);
      if (const auto weights = is_final ? fitted_weights(index) : std::nullopt) {
        candidate.weights = *weights;
        consider(Predictor::weighted, kRowCharge);
      }
    }
    if (is_final && field.reading.width == 1) consider(Predictor::table, kTableCharge);

    // A filter is slow to try. It seldom beats the rows of a picture of bytes, or what takes under a bit already.
    const bool is_picture = field.uses_rows() && (!is_final || field.reading.width == 1);
    candidate.framing.order = effort_.order;
    if (!is_picture && costs_[index] > Bits{sample_.counted()}) consider(Predictor::linear, kLinearCharge);
  }

  /// The median of the steps, if over four in five of those that are not 0 go the same way. Otherwise 0.
  [[nodiscard]] std::uint64_t usual_step(std::size_t index) const {
    return sample_.numbers().with(index, [&]<class T>(const ColumnLoops<T>& /*loops*/, std::span<T> numbers) {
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
    constexpr std::size_t kStep = 4;  // Every fourth pixel is enough for five weights.
    const Arena::Scope scope(arena_);
    const std::span<Neighbourhood> pixels = arena_.take<Neighbourhood>(sample_.row() / kStep);
    sample_.numbers().with(index, [&]<class T>(const ColumnLoops<T>& /*loops*/, std::span<T> numbers) {
      for (std::size_t pixel = 0; pixel < pixels.size(); ++pixel) {
        const std::size_t at = sample_.start() + 2 + pixel * kStep;
        const std::size_t above = at - sample_.row();
        const auto step = [&](std::size_t i) {
          return static_cast<double>(as_signed(static_cast<T>(numbers[i] - numbers[above])));
        };
        pixels[pixel] = {step(at - 1), step(above - 1), step(above + 1), step(at - 2), step(above - sample_.row()),
                         step(at)};
      }
    });
    return fit_weights(pixels);
  }

  /// The lifts form a spanning tree, by Prim's algorithm: the cheapest field joins next, alone or as its difference
  /// from a near one that has joined.
  void choose_lifts() {
    constexpr std::size_t kNeighbours = 3;  // To either side. The time grows with it, and a pixel has no more.
    const std::size_t count = layout_.fields.size();
    ArenaVector<std::size_t> waiting(count, arena_);
    std::iota(waiting.begin(), waiting.end(), 0);
    ArenaVector<std::optional<Lift>> best(count, arena_);
    ArenaVector<Lift> lifts(arena_);
    while (!waiting.empty()) {
      const std::size_t next = *std::ranges::min_element(waiting, {}, [&](std::size_t i) { return costs_[i]; });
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
    sample_.numbers().lift(lift, false);
    layout_.lifts.push_back(lift);
  }

  /// One that lowers the cost of the target, if there is one.
  std::optional<Lift> better_lift(std::size_t target, std::size_t source) {
    const Field& field = layout_.fields[target];
    if (costs_[target] == Bits{} || layout_.fields[source].reading.width != field.reading.width) return std::nullopt;
    const int fitted = fitted_lift(target, source);
    if (fitted == 0) return std::nullopt;
    std::optional<Lift> best;
    const int whole = fitted > 0 ? kWholeLift : -kWholeLift;
    for (const int weight : {whole, fitted}) {
      const Lift lift{static_cast<std::uint8_t>(target), static_cast<std::uint8_t>(source),
                      static_cast<std::int8_t>(weight)};
      sample_.numbers().lift(lift, false);
      const Bits cost = sample_.cost_with(target, field);
      sample_.numbers().lift(lift, true);
      if (cost < costs_[target] - costs_[target] * kLiftCharge) {
        costs_[target] = cost;
        best = lift;
      }
      if (fitted == whole) break;
    }
    return best;
  }

  int fitted_lift(std::size_t target, std::size_t source) {
    Field quick = layout_.fields[target];
    if (quick.predictor == Predictor::linear) quick.predictor = Predictor::second_difference;
    sample_.make_residuals(target, quick);
    sample_.make_residuals(source, quick);
    return sample_.residuals().with(target, [&]<class T>(const ColumnLoops<T>& /*loops*/, std::span<T> column) {
      const std::size_t start = sample_.start() + 2;
      return fit_lift<T>(column.subspan(start), sample_.residuals().of<T>(source).subspan(start));
    });
  }

  Layout& layout_;
  const Level::Prediction& effort_;
  Arena& arena_;
  RecordSample sample_;
  ArenaVector<Bits> costs_;  ///< Of each field, on the sample.
};

}  // namespace

Bits tune(Layout& layout, Bytes block, const Level::Prediction& effort, const Workspace& work) {
  return Tuner(layout, block, effort, work).run();
}

}  // namespace huff::models::predict
