#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>

#include "bitio/bytes.hpp"

namespace huff {

/// Where input comes from. It may be called from any worker thread; what it throws reaches the caller.
class Source {
 public:
  virtual ~Source() = default;

  /// Reads at least one byte into `buffer`, or none at the end, and returns the count. Calls come one at a time and
  /// in order, so a pipe or a socket can ignore `offset`.
  virtual std::size_t read(std::uint64_t offset, MutableBytes buffer) = 0;

  /// A promise that this many bytes exist, and that `read` honours `offset` and is thread-safe. Workers then read
  /// those bytes side by side and in any order. More may follow them.
  [[nodiscard]] virtual std::uint64_t random_access_size() const { return 0; }

  /// All of the input, if it lies in memory. Blocks are then coded where they are.
  [[nodiscard]] virtual Bytes in_memory() const { return {}; }

  /// The compressor asks this before it reads more into a piece, whose first bytes came at `oldest`. A source may wait
  /// for input here. If it answers no, the piece is coded and written as it is.
  virtual bool should_read_on(std::chrono::steady_clock::time_point /*oldest*/) { return true; }

  /// Called from another thread after a failure: a `read` that is waiting, or comes later, should give up.
  virtual void interrupt() noexcept {}
};

/// Where output goes. Calls come one at a time and in order, from any worker thread; what it throws reaches the caller.
class Sink {
 public:
  virtual ~Sink() = default;

  virtual void write(Bytes bytes) = 0;
};

struct NullSink final : Sink {
  void write(Bytes /*bytes*/) override {}
};

}  // namespace huff
