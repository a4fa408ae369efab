#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "container/block.hpp"
#include "container/io.hpp"

namespace huff::container {

/// Where each block of a source with random access lies, in the input and among the contents. Throws Error.
class Index {
 public:
  explicit Index(Source& source);

  [[nodiscard]] std::uint64_t size() const { return size_; }

  /// Returns the count, which falls short only at the end. It is thread-safe.
  [[nodiscard]] std::size_t read(const kernels::Kernel& kernel, std::uint64_t offset, MutableBytes output) const;

 private:
  struct Entry {
    Block block;
    std::uint64_t end;  ///< Among the contents of all frames.
  };

  Source& source_;
  std::vector<Entry> entries_;
  std::uint64_t size_ = 0;
};

}  // namespace huff::container
