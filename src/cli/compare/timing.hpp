#pragma once

#include <algorithm>

#include "cli/report/progress.hpp"

namespace huff::cli {

/// The time that `work` takes. A first run also pays for cold caches and fresh pages, so brief work is run again, if
/// it `may_repeat`, and its best time counts.
template <class Work>
double seconds_for(bool may_repeat, Work work) {
  constexpr double kLongEnough = 0.03;
  const Stopwatch all_runs;
  double best = 0;
  for (int run = 0; run == 0 || (may_repeat && run < 4 && all_runs.seconds() < kLongEnough); ++run) {
    const Stopwatch this_run;
    work();
    best = run == 0 ? this_run.seconds() : std::min(best, this_run.seconds());
  }
  return best;
}

}  // namespace huff::cli
