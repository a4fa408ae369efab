#include "models/predict/model.hpp"

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <utility>

#include "models/predict/reader.hpp"
#include "models/predict/search/search.hpp"
#include "models/predict/writer.hpp"
#include "platform/floating_point.hpp"

namespace huff::models {
namespace {

/// It takes about twice as long as planes do, in both directions.
constexpr Share kTimeCharge = per_mille(22);

}  // namespace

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
  Proposals<PredictModel> proposals(request.work.arena);
  if (!request.level.prediction.is_on) return proposals;
  const platform::DefaultFloatingPoint floating_point;
  for (auto& [layout, size] :
       predict::search(request.statistics.range(), request.level.prediction, request.price_to_beat(), request.work)) {
    proposals.push_back({{std::move(layout), request.level.number}, {request.price_of(size, kTimeCharge)}});
  }
  return proposals;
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
