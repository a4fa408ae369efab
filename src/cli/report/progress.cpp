#include "cli/report/progress.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <mutex>
#include <string>
#include <utility>

#include "cli/report/text.hpp"
#include "cli/system/streams.hpp"

namespace huff::cli {
namespace {

constexpr double kSecondsBetweenDraws = 0.1;

std::string clock_text(double seconds) {
  const auto whole = static_cast<std::uint64_t>(std::ceil(seconds));
  if (whole < 3600) return fmt::format("{}:{:02}", whole / 60, whole % 60);
  return fmt::format("{}:{:02}:{:02}", whole / 3600, whole / 60 % 60, whole % 60);
}

}  // namespace

std::string progress_line(const std::string& label, std::uint64_t done, std::uint64_t total, double seconds,
                          std::size_t width) {
  std::string figures =
      fmt::format("  {}  {}  {} so far", size_text(done), speed_text(done, seconds), clock_text(seconds));
  if (done > 0 && done <= total) {
    const double share = static_cast<double>(done) / static_cast<double>(total);
    const std::size_t cells = std::min<std::size_t>(30, width / 4);
    const std::string bar(static_cast<std::size_t>(share * static_cast<double>(cells)), '#');
    figures = fmt::format(" [{:.<{}}] {:3.0f}%  {}  {} left", bar, cells, std::floor(100 * share),
                          speed_text(done, seconds), clock_text(seconds / share - seconds));
  }
  return shortened(printable(label), width - std::min(width, figures.size())) + figures.substr(0, width);
}

Progress::Progress(std::string label, std::uint64_t total, bool wanted)
    : label_(std::move(label)), total_(total), enabled_(wanted) {}

Progress::~Progress() {
  if (drawn_width_ > 0) print_to_stderr('\r' + std::string(drawn_width_, ' ') + '\r');
}

void Progress::advance(std::uint64_t bytes) {
  if (!enabled_) return;
  const std::scoped_lock lock(mutex_);
  done_ += bytes;
  const double seconds = stopwatch_.seconds();
  if (seconds < next_draw_) return;
  next_draw_ = seconds + kSecondsBetweenDraws;
  // A background job must not draw over the prompt.
  if (!is_terminal(Stream::error) || is_in_background(Stream::error)) return;

  drawn_width_ = terminal_width(Stream::error) - 1;  // Writing to the last column would wrap on some terminals.
  const std::string line = progress_line(label_, done_, total_, seconds, drawn_width_);
  print_to_stderr('\r' + line + std::string(drawn_width_ - display_width(line), ' '));
}

}  // namespace huff::cli
