#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <deque>
#include <map>
#include <mutex>
#include <optional>
#include <vector>

#include "container/history.hpp"
#include "container/needed_contents.hpp"

namespace huff::container {

/// Where each block of a source with random access lies, in the input and among the contents. A chain counts as one
/// block: its first link, with the size of them all. Throws Error.
class Index {
 public:
  Index(const kernels::Kernel& kernel, Source& source, const DecodeLimits& limits);

  [[nodiscard]] std::uint64_t size() const { return size_; }

  /// Returns the count, which falls short only at the end. It is thread-safe.
  [[nodiscard]] std::size_t read(std::uint64_t offset, MutableBytes output) const;

 private:
  /// The blocks that were decoded last. The oldest goes first, so reading onward always finds its sources.
  class Cache {
   public:
    void hold_at_least(std::uint64_t bytes) { capacity_ = std::max(capacity_, bytes); }
    std::optional<Segment> find(std::size_t entry);
    void add(std::size_t entry, const Segment& contents);

   private:
    std::mutex mutex_;
    std::map<std::size_t, Segment> blocks_;
    std::deque<std::size_t> order_;
    std::uint64_t size_ = 0;
    std::uint64_t capacity_ = 0;
  };

  class Reading;

  const kernels::Kernel& kernel_;
  Source& source_;
  DecodeLimits limits_;
  std::vector<PlacedBlock> entries_;
  std::uint64_t size_ = 0;
  bool has_far_blocks_ = false;
  mutable Cache cache_;
};

}  // namespace huff::container
