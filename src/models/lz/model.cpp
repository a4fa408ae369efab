#include "models/lz/model.hpp"

#include <algorithm>
#include <cstddef>
#include <iterator>
#include <optional>
#include <string>
#include <vector>

#include "models/lz/parsers.hpp"
#include "platform/scale.hpp"

namespace huff::models {
namespace {

/// The survey's probe sees no match of fewer than 8 bytes. Data can be full of such matches only if its bytes are far
/// from random.
bool may_have_short_matches(const Statistics& statistics) {
  return statistics.as_bytes < Bits::of_bytes(statistics.range().size()) * percent(65);
}

/// By really parsing a slice, which lies so many quarters into the range. A longer one would find more, and this takes
/// 1% of the time.
Bits estimate_from_a_slice(const Statistics& statistics, const Workspace& work, std::size_t quarters = 2) {
  constexpr std::size_t kSlice = scaled(8 << 10, 1024);
  const Bytes range = statistics.range();
  const Bytes slice = range.size() > kSlice ? range.subspan((range.size() - kSlice) / 4 * quarters, kSlice) : range;
  const Bits as_bytes = estimated_bits(work.kernel, work.kernel.count(slice));
  // A slice that is far plainer than the range, such as the blank margin of a picture, says nothing about it.
  const Bits in_proportion = statistics.as_bytes * std::ssize(slice) / std::ssize(range);
  if (as_bytes <= in_proportion * percent(60)) return statistics.as_bytes;
  const Level::Matches& search = level_of(kDefaultLevel).matches;
  lz::SequenceWriter writer(slice, search, work);
  lz::parse(search, slice, work, writer);
  return statistics.as_bytes * (writer.estimate() / as_bytes);
}

/// What matches would hardly ever stay below. On tables and logs the survey's estimate comes to between a third and
/// twice the truth. A slice overstates it too, but on other files. Both overstate what long matches cost.
Bits low_estimate(const Statistics& statistics, const Workspace& work) {
  constexpr std::size_t kQuickToParse = scaled(64 << 10);
  if (statistics.range().size() <= kQuickToParse) return {};
  Bits least = std::min(statistics.with_matches * percent(125), estimate_from_a_slice(statistics, work) * percent(72));
  // In a small range the probe has few earlier strings to find, and so overstates the size even more.
  constexpr std::size_t kSmallForTheProbe = scaled(512 << 10);
  if (statistics.range().size() <= kSmallForTheProbe) least = std::min(least, statistics.with_matches * percent(60));
  return least - least * statistics.repeats.share_in_long_matches();
}

}  // namespace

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
  const bool is_slow = request.level.matches.best_percent < 100;
  const auto could_win = [&](Bits estimate) {
    // A slow parser finds more wherever there are some matches, so the share that they leave is squared.
    const Bits least = is_slow ? estimate * (estimate / statistics.as_bytes) : estimate;
    return !statistics.repeats.is_probed() || least < request.price_to_beat * percent(99);
  };
  Bits price = request.follows_a_guess ? low_estimate(statistics, request.work) : statistics.with_matches;
  if (!could_win(price) && may_have_short_matches(statistics)) {
    // One slice may be unusual, and a lost trial takes a hundred times as long as another slice.
    const auto slice = [&](std::size_t quarters) { return estimate_from_a_slice(statistics, request.work, quarters); };
    price = slice(2);
    if (could_win(price)) price = (price + slice(1) + slice(3)) / 3;
  }
  if (!could_win(price)) return proposals;

  // A slow parser runs only if the default one shows that it could win.
  if (is_slow) proposals.push_back({{kDefaultLevel}, price});
  // Where a byte holds little, as in UTF-32, the keys of the default parser are too short, and the gain is twice over.
  const Share at_best = percent(request.level.matches.best_percent);
  const bool holds_little = statistics.as_bytes < Bits::of_bytes(statistics.range().size()) / 3;
  price = holds_little ? price * at_best * at_best : price * at_best;
  // Among long matches it can gain more still, by finding the longest. That matters where a guess is its rival.
  if (is_slow && request.follows_a_guess) price = price - price * statistics.repeats.share_in_long_matches();
  proposals.push_back({{request.level.number}, price});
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
