#pragma once

#include <algorithm>
#include <condition_variable>
#include <cstdint>
#include <mutex>
#include <vector>

namespace huff::container {

/// Lets the work on a piece wait for a step of the pieces before it. A piece is known by where it starts.
class Turns {
 public:
  /// Pieces join in order. Each must then have a Turn, or the later ones wait for ever.
  void join(std::uint64_t start) {
    const std::scoped_lock lock(mutex_);
    unfinished_.push_back(start);
  }

  /// It finishes at the latest when it ends, also after a failure.
  class Turn {
   public:
    Turn(Turns& turns, std::uint64_t start) : turns_(turns), start_(start) {}
    Turn(const Turn&) = delete;
    Turn& operator=(const Turn&) = delete;
    ~Turn() { finish(); }

    /// Waits for the earlier pieces that start before `end`. Returns the position up to which all have finished.
    [[nodiscard]] std::uint64_t wait_up_to(std::uint64_t end) const {
      std::unique_lock lock(turns_.mutex_);
      turns_.changed_.wait(lock, [&] { return turns_.unfinished_.front() >= std::min(end, start_); });
      return turns_.unfinished_.front() == start_ ? UINT64_MAX : turns_.unfinished_.front();
    }

    void wait() const { static_cast<void>(wait_up_to(start_)); }

    void finish() const {
      const std::scoped_lock lock(turns_.mutex_);
      if (std::erase(turns_.unfinished_, start_) > 0) turns_.changed_.notify_all();
    }

   private:
    Turns& turns_;
    std::uint64_t start_;
  };

 private:
  std::mutex mutex_;
  std::condition_variable changed_;
  std::vector<std::uint64_t> unfinished_;
};

}  // namespace huff::container
