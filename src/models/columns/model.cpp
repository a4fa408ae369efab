#include "models/columns/model.hpp"

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>

#include "models/columns/write/sorted_values.hpp"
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

constexpr columns::Dialect kSqlite{columns::Dialect::Splitter::sqlite};

/// Nothing short of coding a text tells what its columns take: a slice of 32 KiB can lose by 40% to matches where the
/// whole wins by half. So the price is the median share of the size with matches, over 90 real files, and its
/// margin is all of it.
Share usual_share(const columns::Dialect& dialect) {
  using enum columns::Dialect::Splitter;
  return percent(dialect.splitter == words || dialect.splitter == digit_runs ? 80 : dialect.splitter == json ? 75 : 55);
}

/// The writer's memory goes with the steps of a segment and the values of its longest column. So these have limits,
/// which bound that memory for any text. Returns into how many segments the text must be cut to keep them.
std::size_t segments_needed(const columns::Steps& steps, std::size_t most_steps, Arena& arena) {
  const std::size_t count = steps.sequence().size();
  if (count + 1 >= most_steps) return steps.block().size() / steps.ends()[count - 1] + 1;
  const std::size_t most_values = most_steps / 3;
  return count <= most_values ? 1 : (columns::longest_column(steps, arena) - 1) / most_values + 1;
}

/// JSON whose steps are long and hardly recur comes out little smaller than with matches, in several times their time.
/// With six steps of each kind, or with short ones, some is a third smaller.
bool is_a_document(const columns::Steps& steps) {
  const std::size_t count = steps.sequence().size();
  return count < 5 * steps.kinds().size() && 48 * count < steps.block().size();
}

// NOLINTNEXTLINE(misc-no-recursion): each level at least halves the text, and a short one is never cut.
bool prepend_segments(Bytes text, const ColumnsModel& plan, const Task& task) {
  const Level& level = level_of(plan.level);
  const std::size_t most_steps = std::min(std::max(level.piece_size(), 2 * kLargestSection) / 4, columns::kMostSteps);
  Arena& arena = task.work.arena;
  std::size_t segments = 1;
  {
    const Arena::Scope scope(arena);
    columns::Payload payload(text.size(), task.work);
    {
      // The steps and the values take several times the text, and the children can use that memory again.
      const Arena::Scope of_steps(arena);
      // Text with more steps for its size would be slow, and gain nothing. Binary records have no bytes between values.
      const std::size_t densest = text.size() / 3 * (plan.dialect == kSqlite ? 2 : 1) + 1;
      columns::Steps steps(text, arena, std::min(most_steps, densest));
      columns::split(plan.dialect, steps, task.work);
      steps.finish();
      if (plan.needs_templates && is_a_document(steps)) return false;
      segments = segments_needed(steps, most_steps, arena);
      if (segments == 1 && !columns::add_columns(steps, level.columns, task.work, payload)) return false;
    }
    if (segments == 1) {
      const bool fits = payload.prepend_to(task, level.columns);
      task.out.prepend_varint(text.size());
      return fits;
    }
  }
  for (std::size_t i = segments; i-- > 0;) {
    const Bytes segment = text.first(i + 1 == segments ? text.size() : text.size() / segments * (i + 1))
                              .subspan(text.size() / segments * i);
    if (!prepend_segments(segment, plan, task)) return false;
  }
  return true;
}

}  // namespace

// Without a splitter, the whole block is the glue of one step, and so goes to a child.
ArenaVector<ColumnsModel> ColumnsModel::plans_for(const Options& options, Bytes block, const Workspace& work) {
  if (columns::has_sqlite_pages(block, work)) return {1, ColumnsModel{kSqlite, options.level}, work.arena};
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
  if (!level.columns.is_on || range.size() < kSmallestWorthSplitting) return proposals;
  // Every page has zeros, which text lacks, and no database is nearly noise.
  const bool may_be_a_database =
      request.statistics.counts[0] > 0 && request.statistics.as_bytes < Bits::of_bytes(range.size()) * percent(92);
  if (may_be_a_database && columns::has_sqlite_pages(range, work)) {
    const Bits price = request.general().price * usual_share(kSqlite);
    proposals.push_back({{kSqlite, level.number}, {price, price}, true});
    return proposals;
  }
  if (!is_printable(request.statistics.counts)) return proposals;
  for (const columns::Dialect& dialect : columns::likely_dialects(range, level.columns.dialects, work)) {
    const Bits matches = request.general().price;
    const auto affordable = static_cast<std::size_t>(matches.count / kLeastForAColumn.count);
    const bool counts_columns = level.is_quick() && range.size() <= kLargestCounted;
    if (counts_columns && columns::has_more_columns_than(affordable, range, dialect, work)) continue;
    const Bits price = matches * usual_share(dialect);
    const bool needs_templates = level.is_quick() && dialect.splitter == columns::Dialect::Splitter::json;
    proposals.push_back({{dialect, level.number, needs_templates}, {price, price}, true});
  }
  return proposals;
}

Written ColumnsModel::write(const Task& task) const {
  return prepend_segments(task.block, *this, task) ? Written(kNumber) : std::nullopt;
}

}  // namespace huff::models
