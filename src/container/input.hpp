#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <vector>

#include "container/io.hpp"
#include "platform/buffer.hpp"

namespace huff::container {

/// Bytes that have been counted off the input but may not have been read yet.
struct Claim {
  Bytes bytes;  ///< From `claim`, fewer than were asked for only at the end of the input.
  std::uint64_t pending_offset = 0;
  MutableBytes pending;
};

/// Gives room of a size. If it is asked again for more, it carries so many bytes over.
using RoomFor = std::function<MutableBytes(std::size_t size, std::size_t kept)>;

// These two read bytes that a source with random access has promised, and throw Error.

void read_exactly(Source& source, std::uint64_t offset, MutableBytes into);

/// Where they lie in memory, or else in `buffer`.
Bytes bytes_at(Source& source, std::uint64_t offset, std::size_t count, platform::SparseBuffer<std::uint8_t>& buffer);

/// Takes a Source from front to back. It never waits for a byte that was not asked for.
class Input {
 public:
  /// Only a source with random access can have a `start`.
  explicit Input(Source& source, std::uint64_t start = 0)
      : source_(source), random_access_size_(source.random_access_size()), read_to_(start) {}
  Input(const Input&) = delete;  // `ahead_` points into `buffer_`.
  Input& operator=(const Input&) = delete;

  [[nodiscard]] std::uint64_t offset() const { return read_to_ - ahead_.size(); }

  /// How many more bytes are known to exist.
  [[nodiscard]] std::uint64_t known_ahead() const { return std::max(random_access_size_, read_to_) - offset(); }

  /// Whether it is known that no more bytes follow.
  [[nodiscard]] bool is_used_up() const { return known_ahead() == 0 && (ended_ || !source_.in_memory().empty()); }

  /// Whether no read can have to wait for a producer; and what has been read ahead.
  [[nodiscard]] bool never_waits() const { return random_access_size_ > 0; }
  [[nodiscard]] Bytes buffered() const { return ahead_; }

  /// These fall short only at the end of the input, and return the count.
  std::size_t read(MutableBytes into);
  std::size_t skip(std::size_t count);

  /// Waits for one byte, and no more.
  std::size_t read_what_there_is(MutableBytes into);

  /// The next few bytes, which stay to be read.
  Bytes peek(std::size_t count);

  /// Like `read` into that room, but where the source allows, it needs no copy, or leaves it to the thread-safe
  /// `complete`.
  Claim claim(std::size_t count, const RoomFor& room_for);
  void complete(const Claim& claim) const;

  /// Like `claim`, but it also falls short where the source wants the bytes that wait to be passed on.
  Claim claim_piece(std::size_t count, const RoomFor& room_for);

  /// Takes back the last bytes of a claim that is complete.
  void give_back(Bytes last);

  /// Up to `count` of the bytes that have been passed, from an offset on. The source must have random access.
  Bytes read_again(std::uint64_t from, std::size_t count, platform::SparseBuffer<std::uint8_t>& buffer) {
    return bytes_at(source_, from, static_cast<std::size_t>(std::min<std::uint64_t>(count, offset() - from)), buffer);
  }

  /// All that is left, if the source lies in memory.
  [[nodiscard]] Bytes rest_in_memory() const { return source_.in_memory().subspan(static_cast<std::size_t>(offset())); }

 private:
  Bytes take_ahead(std::size_t count);
  std::size_t read_some(MutableBytes into);
  bool read_ahead();

  Source& source_;
  std::uint64_t random_access_size_;
  std::uint64_t read_to_;
  bool ended_ = false;
  bool has_jumped_ = false;
  std::array<std::uint8_t, 4096> buffer_;  ///< Spares headers and tiny blocks a call each.
  std::vector<std::uint8_t> given_back_;
  Bytes ahead_;
};

}  // namespace huff::container
