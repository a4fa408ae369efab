#include "models/columns/model.hpp"

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "models/columns/write/writer.hpp"
#include "platform/scale.hpp"

namespace huff::models {
namespace {

/// Below this, the lists of the columns cost about what they save, and take several times as long as matches do.
constexpr std::size_t kSmallestWorthSplitting = scaled(12 << 10, 512);

ArenaVector<columns::Dialect> dialects_of(Bytes range, const kernels::Histogram& counts, const Level& level,
                                          const Workspace& work) {
  if (!level.columns.is_on || range.size() < kSmallestWorthSplitting || !columns::may_be_text(counts)) return {};
  return columns::likely_dialects(range, level.columns.dialects, work);
}

}  // namespace

void ColumnsModel::check(const Options& options) { check_range("the level", options.level, kFastestLevel, kBestLevel); }

std::vector<Setting> ColumnsModel::settings() {
  std::vector<Setting> all;
  for (int level = kFastestLevel; level <= kBestLevel; ++level) {
    all.push_back(
        {Columns{level}, "--method columns -" + std::to_string(level), level == kDefaultLevel ? "columns" : ""});
  }
  return all;
}

// Without a splitter, the whole block is the glue of one step, and so goes to a child.
ArenaVector<ColumnsModel> ColumnsModel::plans_for(const Options& options, Bytes block, const Workspace& work) {
  ArenaVector<ColumnsModel> plans(work.arena);
  for (const columns::Dialect& dialect :
       columns::likely_dialects(block, level_of(options.level).columns.dialects, work)) {
    plans.push_back({dialect, options.level});
  }
  if (plans.empty()) plans.push_back({{}, options.level});
  return plans;
}

std::optional<ColumnsModel> ColumnsModel::recognise(const QuickSample& sample, const Level& its_level,
                                                    const Workspace& work) {
  const ArenaVector<columns::Dialect> dialects = dialects_of(sample.block, sample.counts, its_level, work);
  return dialects.empty() ? std::nullopt : std::optional(ColumnsModel{dialects[0], its_level.number});
}

Proposals<ColumnsModel> ColumnsModel::propose(const Request& request) {
  const Statistics& statistics = request.statistics;
  Proposals<ColumnsModel> proposals(request.work.arena);
  for (const columns::Dialect& dialect :
       dialects_of(statistics.range(), statistics.counts, request.level, request.work)) {
    proposals.push_back(
        {.plan = {dialect, request.level.number}, .price = statistics.with_matches, .is_a_guess = true});
  }
  return proposals;
}

Written ColumnsModel::write(const Task& task) const {
  const Level::Columns& effort = level_of(level).columns;
  columns::Payload payload(task.block.size(), task.work);
  {
    // The steps and the values take several times the block, and the children can use that memory again.
    const Arena::Scope scope(task.work.arena);
    columns::Steps steps(task.block, task.work.arena);
    columns::split(dialect, steps, task.work);
    steps.finish();
    if (!columns::add_columns(steps, effort, task.work, payload)) return std::nullopt;
  }
  // A child saves at most a bit a symbol. The more a level samples, the smaller a share of the block it cares for.
  const std::size_t fewest_symbols = std::max<std::size_t>(256, 2 * task.block.size() / effort.sample);
  return payload.prepend_to(task, fewest_symbols) ? Written(kNumber) : std::nullopt;
}

}  // namespace huff::models
