#include "models/lz/model.hpp"

#include <algorithm>
#include <cstddef>
#include <optional>

#include "models/lz/parsers.hpp"

namespace huff::models {
namespace {

/// The more that matches save, the less certain is their size. So a margin is a share of the size times the saving.
Bits margin_of(Bits size, Bits as_bytes, Share doubt) {
  return size * (std::max(as_bytes - size, Bits{}) / as_bytes) * doubt;
}

/// The estimate's windows lack most of their past, and have a greedy parser. So a whole block gains more than they
/// show.
struct UnseenGain {
  Share usual;
  Share further;  ///< A larger share would have this model coded more often beside a specialist that wins.
};

UnseenGain unseen_gain(Level::Parser parser) {
  if (parser == Level::Parser::optimal) return {percent(40), percent(80)};
  return {percent(parser == Level::Parser::lazy ? 28 : 10), percent(35)};
}

/// The optimal parser takes twenty to fifty times as long as the default one, whose true size shows whether it could
/// win.
bool optimal_parse_is_hopeless(const Task& task, int level) {
  // Of 240 real blocks with a rival, these pass over two or three in a hundred that would have won. With 60%, hardly
  // any is missed, but sorted blocks take half as long again.
  const Share most_gain = percent(level == kBestLevel ? 45 : 35);
  const Arena::Scope scope(task.work.arena);
  const Level::Matches& quick = level_of(kDefaultLevel).matches;
  lz::SequenceWriter writer(task.block, quick, task.work);
  lz::parse(quick, task.block, task.work, writer);
  const Bits size = writer.estimate();
  return size - margin_of(size, Statistics(task.work, task.block).as_bytes, most_gain) >=
         Bits::of_bytes(task.size_to_beat);
}

}  // namespace

ArenaVector<LzModel> LzModel::plans_for(const Options& options, Bytes /*block*/, const Workspace& work) {
  return {1, LzModel{options.level}, work.arena};
}

Estimate LzModel::estimate(const Request& request) {
  constexpr Share kTimeCharge = per_mille(15);  // So plain bytes win a near tie.
  constexpr Share kMissed = per_mille(15);      // The error of the windows even where matches save nothing.
  const Level::Parser parser = request.level.matches.parser;
  const Bits as_bytes = request.statistics.as_bytes;
  const Bits seen = lz::estimate_from_windows(std::min(parser, level_of(kDefaultLevel).matches.parser),
                                              request.statistics, request.work);
  const auto [usual, further] = unseen_gain(parser);
  const Bits size = seen - margin_of(seen, as_bytes, usual);
  const Bits resolution = Bits::of_bytes(request.statistics.range().size()) / 1024;
  return {size + size * kTimeCharge, resolution + size * kMissed + margin_of(size, as_bytes, further)};
}

Written LzModel::write(const Task& task) const {
  Level::Matches search = level_of(level).matches;
  const bool has_a_rival = task.size_to_beat < task.block.size();
  if (search.parser == Level::Parser::optimal && has_a_rival && optimal_parse_is_hopeless(task, level))
    return std::nullopt;
  // Literals as differences do not suit text.
  if (is_for_text && !lz::splits_classes(task.block.size())) search.is_refined = false;
  lz::SequenceWriter writer(task.block, search, task.work);
  lz::parse(search, task.block, task.work, writer);
  writer.finish(task.out);
  return kNumber;
}

}  // namespace huff::models
