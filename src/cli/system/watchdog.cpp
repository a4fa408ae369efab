#include "cli/system/watchdog.hpp"

#include <atomic>
#include <chrono>

namespace huff::cli::watchdog {
namespace {

/// A consumer gets this long to go on reading. Docker sends SIGKILL after 10 seconds, and Windows kills after 5.
constexpr std::chrono::seconds kLongestStall{2};

// NOLINTBEGIN(*-avoid-non-const-global-variables)
std::atomic<int> writes_under_way = 0;
std::atomic<int> stalled_periods = 0;
std::atomic<bool> has_second_signal = false;
// NOLINTEND(*-avoid-non-const-global-variables)

}  // namespace

Write::Write() { ++writes_under_way; }

Write::~Write() {
  --writes_under_way;
  stalled_periods = 0;
}

void note_second_signal() { has_second_signal = true; }

bool must_die() { return has_second_signal || (writes_under_way > 0 && ++stalled_periods * kPeriod >= kLongestStall); }

}  // namespace huff::cli::watchdog
