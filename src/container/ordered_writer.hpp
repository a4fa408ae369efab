#pragma once

#include <condition_variable>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <limits>
#include <map>
#include <mutex>
#include <optional>
#include <vector>

#include "bitio/bytes.hpp"
#include "container/io.hpp"
#include "platform/buffer.hpp"
#include "platform/scale.hpp"

namespace huff::container {

/// Writes pieces, which threads finish in any order, in the order of their tickets: 0, 1, 2 and so on.
class OrderedWriter {
 public:
  explicit OrderedWriter(Sink& sink) : sink_(sink), free_places_(1) {}

  /// One more early piece can be copied aside, so that its thread can go on.
  void add_parking_place();

  /// Whether finished pieces wait for the sink, or threads for their turn. More threads would then only wait too.
  [[nodiscard]] bool is_backed_up() const;

  /// Returns once `piece` is no longer needed. If the sink throws, that counts as a failure of the piece.
  void write(std::uint64_t ticket, Bytes piece);

  /// Nothing after this ticket will be written.
  void fail(std::uint64_t ticket, std::exception_ptr error);
  [[nodiscard]] bool has_failed() const;

  /// Throws the failure with the lowest ticket, if any.
  void finish() const;

 private:
  static constexpr std::size_t kMaxParkedSize = scaled(2 << 20);  // Bounds the memory that parking adds.
  static constexpr std::uint64_t kNever = std::numeric_limits<std::uint64_t>::max();

  struct Place {
    platform::SparseBuffer<std::uint8_t> buffer;
    Bytes piece;
  };

  void park(std::uint64_t ticket, Bytes piece, std::unique_lock<std::mutex>& lock);
  void write_next(Bytes piece, std::unique_lock<std::mutex>& lock);
  void record_failure(std::uint64_t ticket, std::exception_ptr error);

  Sink& sink_;
  mutable std::mutex mutex_;
  std::condition_variable changed_;
  std::uint64_t next_ticket_ = 0;  ///< Whoever holds this piece may use the sink.
  std::uint64_t failed_ticket_ = kNever;
  std::size_t waiting_ = 0;
  bool is_writing_ = false;
  std::exception_ptr error_;
  std::vector<Place> free_places_;
  std::map<std::uint64_t, Place> parked_;
};

}  // namespace huff::container
