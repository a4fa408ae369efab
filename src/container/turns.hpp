#pragma once

#include <algorithm>
#include <condition_variable>
#include <cstdint>
#include <mutex>
#include <vector>

namespace huff::container {

/// Lets the work on a piece wait for a step of all pieces before it.
class Turns {
 public:
  /// Pieces take their tickets in order. Each must be finished, or the later ones wait for ever.
  std::uint64_t take_ticket() {
    const std::scoped_lock lock(mutex_);
    return unfinished_.emplace_back(next_++);
  }

  /// Finishes its ticket at the latest when it ends, also after a failure.
  class Turn {
   public:
    Turn(Turns& turns, std::uint64_t ticket) : turns_(turns), ticket_(ticket) {}
    Turn(const Turn&) = delete;
    Turn& operator=(const Turn&) = delete;
    ~Turn() { finish(); }

    void wait() const {
      std::unique_lock lock(turns_.mutex_);
      turns_.changed_.wait(lock, [&] { return turns_.unfinished_.front() == ticket_; });
    }

    void finish() const {
      const std::scoped_lock lock(turns_.mutex_);
      if (std::erase(turns_.unfinished_, ticket_) > 0) turns_.changed_.notify_all();
    }

   private:
    Turns& turns_;
    std::uint64_t ticket_;
  };

 private:
  std::mutex mutex_;
  std::condition_variable changed_;
  std::vector<std::uint64_t> unfinished_;
  std::uint64_t next_ = 0;
};

}  // namespace huff::container
