// The window holds the last bytes of the contents, for far copies. It is made of the very buffers in which the pieces
// were read or decoded, so it costs no copy, and it takes memory only as they come.
//
// A thread holds shared pointers to what it may read, and so needs no lock to read it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <mutex>
#include <span>
#include <vector>

#include "bitio/bytes.hpp"
#include "platform/pages.hpp"

namespace huff::container {

/// Some of the contents, in one place.
struct Segment {
  std::uint64_t start;
  Bytes bytes;
  std::shared_ptr<const platform::Pages> owner;  ///< Null for the caller's memory.

  [[nodiscard]] std::uint64_t end() const { return start + bytes.size(); }
};

/// It is not thread-safe, but any thread may drop a Segment. Memory is used again once no Segment owns it.
class Window {
 public:
  /// For the next bytes. If they outgrow it, ask again: the first `kept` bytes are carried over.
  MutableBytes room(std::size_t size, std::size_t kept = 0);

  /// Appends the front of that room, or bytes that lie elsewhere and outlast the window. A gap may come before them.
  /// The result keeps them alive.
  Segment add(std::uint64_t start, Bytes bytes);

  void forget_before(std::uint64_t start);

  void clear() { forget_before(UINT64_MAX); }

  [[nodiscard]] std::span<const Segment> segments() const { return segments_; }

 private:
  /// The buffers that no Segment owns, the latest last.
  struct Spares {
    std::mutex mutex;
    std::vector<platform::Pages> buffers;
  };

  std::shared_ptr<const platform::Pages> take_buffer(std::size_t size);

  std::shared_ptr<Spares> spares_;
  std::vector<Segment> segments_;
  std::shared_ptr<const platform::Pages> newest_;
  MutableBytes free_;  ///< The end of the newest.
};

}  // namespace huff::container
