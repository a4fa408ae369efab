#include "models/predict/model.hpp"

#include <algorithm>
#include <cstddef>
#include <iterator>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "models/predict/search/search.hpp"
#include "models/predict/writer.hpp"
#include "platform/floating_point.hpp"

namespace huff::models {
namespace {

/// It takes about twice as long as planes do, in both directions.
constexpr Share kTimeCharge = per_mille(22);

/// The plan's layout for a range of the same piece, in which the records go on.
predict::Layout layout_in(const PredictModel& plan, Bytes range) {
  predict::Layout layout = plan.layout;
  const std::size_t period = layout.period();
  const std::size_t passed = plan.origin == nullptr ? 0 : static_cast<std::size_t>(range.data() - plan.origin) % period;
  layout.head = std::min((layout.head + period - passed) % period, range.size());
  return layout;
}

}  // namespace

void PredictModel::check(const Options& options) { check_range("the level", options.level, kFastestLevel, kBestLevel); }

std::vector<Setting> PredictModel::settings() {
  std::vector<Setting> all;
  for (int level = kFastestLevel; level <= kBestLevel; ++level) {
    all.push_back(
        {Prediction{level}, "--method predict -" + std::to_string(level), level == kDefaultLevel ? "predict" : ""});
  }
  return all;
}

ArenaVector<PredictModel> PredictModel::plans_for(const Options& options, Bytes block, const Workspace& work) {
  const platform::DefaultFloatingPoint floating_point;
  ArenaVector<PredictModel> plans(work.arena);
  for (predict::Estimate& found : predict::search(block, level_of(options.level).prediction, std::nullopt, work)) {
    plans.push_back({std::move(found.layout), options.level});
    if (options.level < kBestLevel) break;
  }
  return plans;
}

Proposals<PredictModel> PredictModel::propose(const Request& request) {
  // A search takes a fifth as long as finding matches. It is spared where those are clearly the thing.
  if (!request.level.prediction.is_on || is_text(request.statistics.counts)) return {};
  const Bits to_beat = std::min(request.price_to_beat, request.statistics.with_matches * 3 / 2);

  const platform::DefaultFloatingPoint floating_point;
  const Bytes block = request.statistics.range();
  const int level = request.level.number;
  Proposals<PredictModel> proposals(request.work.arena);
  for (auto& [layout, bits] : predict::search(block, level_of(level).prediction, to_beat.count, request.work)) {
    // It gains a little on programs and databases, whose matches the probe underrates by more.
    proposals.push_back(
        {{std::move(layout), level, block.data()}, request.price_of(Bits{bits}, kTimeCharge), Bits{bits} / 3});
  }
  return proposals;
}

std::optional<PredictModel> PredictModel::moved_to(Bytes range) const {
  const auto is_filtered = [](const predict::Field& one) { return one.predictor == predict::Predictor::linear; };
  if (!std::ranges::all_of(layout.fields, is_filtered)) return std::nullopt;
  return PredictModel{layout_in(*this, range), level, range.data()};
}

Bits PredictModel::price(const Request& request) const {
  const platform::DefaultFloatingPoint floating_point;
  const Bytes range = request.statistics.range();
  const Bits size{predict::estimate(layout_in(*this, range), range, level_of(level).prediction, request.work)};
  return request.price_of(size, kTimeCharge);
}

Written PredictModel::write(const Task& task) const {
  const platform::DefaultFloatingPoint floating_point;
  predict::write_block(layout, level, task);
  return kNumber;
}

}  // namespace huff::models
