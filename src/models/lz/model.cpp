#include "models/lz/model.hpp"

#include <algorithm>
#include <cstddef>
#include <iterator>
#include <optional>
#include <string>
#include <vector>

#include "models/lz/parsers.hpp"

namespace huff::models {

void LzModel::check(const Options& options) { check_range("the level", options.level, kFastestLevel, kBestLevel); }

std::vector<Setting> LzModel::settings() {
  std::vector<Setting> all;
  for (int level = kFastestLevel; level <= kBestLevel; ++level) {
    all.push_back({LempelZiv{level}, "--method lz -" + std::to_string(level), level == kDefaultLevel ? "lz" : ""});
  }
  return all;
}

ArenaVector<LzModel> LzModel::plans_for(const Options& options, Bytes /*block*/, const Workspace& work) {
  return {1, LzModel{options.level}, work.arena};
}

// Text of few letters, such as a genome or digits, may be better off with tuples.
std::optional<LzModel> LzModel::recognise(const QuickSample& sample, const Level& its_level,
                                          const Workspace& /*work*/) {
  constexpr std::ptrdiff_t kFewLetters = 20;
  const bool has_many = std::ssize(sample.counts) - std::ranges::count(sample.counts, 0U) > kFewLetters &&
                        sample.entropy > Bits{3} * std::ssize(sample.block);
  return has_many && is_text(sample.counts) ? std::optional(LzModel{its_level.number, true}) : std::nullopt;
}

Proposals<LzModel> LzModel::propose(const Request& request) {
  Proposals<LzModel> proposals(request.work.arena);
  const Statistics& statistics = request.statistics;
  if (statistics.repeats.is_probed() && statistics.with_matches >= request.price_to_beat * percent(99))
    return proposals;
  // A slow parser runs only if the default one shows that it could win.
  const Share at_best = percent(request.level.matches.best_percent);
  if (request.level.matches.best_percent < 100) proposals.push_back({{kDefaultLevel}, statistics.with_matches});
  proposals.push_back({{request.level.number}, statistics.with_matches * at_best});
  return proposals;
}

Written LzModel::write(const Task& task) const {
  Level::Matches search = level_of(level).matches;
  if (is_for_text && !lz::splits_classes(task.block.size()))
    search.is_refined = false;  // Differences do not suit text.
  lz::SequenceWriter writer(task.block, search, task.work);
  lz::parse(search, task.block, task.work, writer);
  writer.finish(task.out);
  return kNumber;
}

}  // namespace huff::models
