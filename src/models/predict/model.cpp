#include "models/predict/model.hpp"

#include <algorithm>
#include <cstddef>
#include <iterator>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "models/lz/model.hpp"
#include "models/predict/search/search.hpp"
#include "models/predict/writer.hpp"
#include "platform/floating_point.hpp"

namespace huff::models {
namespace {

/// It takes about twice as long as planes do, in both directions.
constexpr TimeCharge kTimeCharge = 22;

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

std::vector<PredictModel> PredictModel::plans_for(const Options& options, Bytes block, Scratch& scratch) {
  const platform::DefaultFloatingPoint floating_point;
  std::vector<PredictModel> plans;
  for (predict::Estimate& found : predict::search(block, predict::effort_of(options.level), std::nullopt, scratch)) {
    plans.push_back({std::move(found.layout), options.level});
    if (options.level < kBestLevel) break;
  }
  return plans;
}

std::vector<Offer<PredictModel>> PredictModel::propose(const Inquiry& inquiry) {
  // A search takes a fifth as long as finding matches. It is spared where those are clearly the thing.
  if (!inquiry.effort.predicts || is_text(inquiry.counts)) return {};
  const Bits to_beat = std::min(inquiry.price_to_beat, LzModel::price(inquiry) * 3 / 2);

  const platform::DefaultFloatingPoint floating_point;
  const Bytes block = inquiry.sample.block();
  const int level = inquiry.effort.level;
  std::vector<Offer<PredictModel>> offers;
  for (auto& [layout, bits] : predict::search(block, predict::effort_of(level), to_beat, inquiry.scratch)) {
    // It gains a little on programs and databases, whose matches the probe underrates by more.
    offers.push_back({{std::move(layout), level, block.data()}, inquiry.price_of(bits, kTimeCharge), false, bits / 3});
  }
  return offers;
}

bool PredictModel::is_for_sound() const {
  return std::ranges::all_of(layout.fields,
                             [](const predict::Field& one) { return one.predictor == predict::Predictor::linear; });
}

PredictModel PredictModel::moved_to(Bytes block) const {
  PredictModel moved{layout, level, block.data()};
  const std::size_t period = layout.period();
  const std::size_t passed = origin == nullptr ? 0 : static_cast<std::size_t>(block.data() - origin) % period;
  moved.layout.head = std::min((layout.head + period - passed) % period, block.size());
  return moved;
}

Bits PredictModel::price(const Inquiry& inquiry) const {
  const platform::DefaultFloatingPoint floating_point;
  const Bytes block = inquiry.sample.block();
  return inquiry.price_of(predict::estimate(moved_to(block).layout, block, predict::effort_of(level), inquiry.scratch),
                          kTimeCharge);
}

Written PredictModel::write(const Task& task) const {
  const platform::DefaultFloatingPoint floating_point;
  predict::write_block(layout, level, task);
  return kNumber;
}

}  // namespace huff::models
