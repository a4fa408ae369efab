#include "models/predict/model.hpp"

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "models/predict/reader.hpp"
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
  const Statistics& statistics = request.statistics;
  const Bytes block = statistics.range();
  if (!request.level.prediction.is_on || request.trusts_a_guess()) return {};

  // A search takes a fifth as long as finding matches. It is spared for text, unless its lines are all of one length,
  // and it stops early where its best case would not beat matches. The estimate for matches counts twice each repeat
  // that the survey has seen, to allow for those it missed. But it misses no long ones, so a margin makes up for them.
  if (is_text(statistics.counts) && !predict::has_records(block, request.work)) return {};
  const Bits matches = statistics.with_matches;
  const Bits margin = std::min(matches * statistics.repeats.share_in_long_matches() * 2, matches / 2);
  const Bits to_beat = std::min(request.price_to_beat, matches + margin);

  const platform::DefaultFloatingPoint floating_point;
  Proposals<PredictModel> proposals(request.work.arena);
  for (auto& [layout, size] : predict::search(block, request.level.prediction, to_beat, request.work)) {
    // On programs and databases it gains a little, and matches gain more than their estimate says. So the models after
    // it are heard if they come within a third.
    proposals.push_back(
        {{std::move(layout), request.level.number, block.data()}, request.price_of(size, kTimeCharge), size / 3});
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
  const Bits size = predict::estimate(layout_in(*this, range), range, level_of(level).prediction, request.work);
  return request.price_of(size, kTimeCharge);
}

Written PredictModel::write(const Task& task) const {
  const platform::DefaultFloatingPoint floating_point;
  predict::write_block(layout, level_of(level).prediction, task);
  return kNumber;
}

void PredictModel::read(const coder::Decoding& decoding, bitio::ByteReader& in, MutableBytes block) {
  const platform::DefaultFloatingPoint floating_point;
  predict::read_block(decoding, in, block);
}

std::string PredictModel::describe(bitio::ByteReader& in) { return "predict " + predict::describe_layout(in); }

}  // namespace huff::models
