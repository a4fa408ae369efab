#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <mutex>
#include <string>

namespace huff::cli {

class Stopwatch {
 public:
  [[nodiscard]] double seconds() const { return std::chrono::duration<double>(Clock::now() - start_).count(); }

 private:
  using Clock = std::chrono::steady_clock;
  Clock::time_point start_ = Clock::now();
};

/// A bar on stderr, if that is a terminal, for work that has gone on for a second. It leaves no trace.
class Progress {
 public:
  /// A `total` of 0 stands for an unknown size.
  Progress(std::string label, std::uint64_t total, bool wanted);
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  ~Progress();

  /// Thread-safe.
  void advance(std::uint64_t bytes);

 private:
  std::string label_;
  std::uint64_t total_;
  bool enabled_;
  Stopwatch stopwatch_;
  std::mutex mutex_;
  std::uint64_t done_ = 0;
  double next_draw_ = 1;
  std::size_t drawn_width_ = 0;
};

/// The line that Progress draws, at most `width` columns wide.
std::string progress_line(const std::string& label, std::uint64_t done, std::uint64_t total, double seconds,
                          std::size_t width);

}  // namespace huff::cli
