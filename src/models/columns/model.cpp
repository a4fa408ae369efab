#include "models/columns/model.hpp"

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>

#include "models/columns/write/writer.hpp"
#include "platform/scale.hpp"

namespace huff::models {
namespace {

/// Below this, the lists of the columns cost about what they save, and take several times as long as matches do.
constexpr std::size_t kSmallestWorthSplitting = scaled(12 << 10, 512);

/// Each column has lists and tables of its own, and takes as long to plan as matches take for 2 KiB. That pays only if
/// matches would take this much for each column.
constexpr Bits kLeastForAColumn = Bits::of_bytes(60);

/// A longer text pays for any number of columns, so they are not counted.
constexpr std::size_t kLargestCounted = scaled(384 << 10);

/// Nothing short of coding a text tells what its columns take: a slice of 32 KiB can lose by 40% to matches where the
/// whole wins by half. So the price is the median share of the size with matches, over 90 real files, and its
/// margin is all of it.
Share usual_share(const columns::Dialect& dialect) {
  using enum columns::Dialect::Splitter;
  return percent(dialect.splitter == words || dialect.splitter == digit_runs ? 80 : dialect.splitter == json ? 75 : 55);
}

}  // namespace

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

Proposals<ColumnsModel> ColumnsModel::propose(const Request& request) {
  const Workspace& work = request.work;
  const Level& level = request.level;
  const Bytes range = request.statistics.range();
  Proposals<ColumnsModel> proposals(work.arena);
  if (!level.columns.is_on || range.size() < kSmallestWorthSplitting || !is_printable(request.statistics.counts)) {
    return proposals;
  }
  for (const columns::Dialect& dialect : columns::likely_dialects(range, level.columns.dialects, work)) {
    const Bits matches = request.general().price;
    const auto affordable = static_cast<std::size_t>(matches.count / kLeastForAColumn.count);
    const bool counts_columns = level.is_quick() && range.size() <= kLargestCounted;
    if (counts_columns && columns::has_more_columns_than(affordable, range, dialect, work)) continue;
    const Bits price = matches * usual_share(dialect);
    proposals.push_back({{dialect, level.number}, {price, price}, true});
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
