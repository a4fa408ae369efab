#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <vector>

#include "container/parity/finder.hpp"

namespace huff::container::parity {

/// What a group needs to be as it was written.
struct Mending {
  std::map<std::uint64_t, std::vector<std::uint8_t>> patches;  ///< By their offsets in the file. They do not overlap.
  std::size_t size = 0;                                        ///< Of all patches.
  std::uint64_t wrong_bytes = 0;                               ///< That they change.
  bool is_complete = false;
  std::size_t proven_shards = 0;  ///< Those of the data that have the right checksum, once the patches are applied.
};

/// It keeps its memory from one group to the next.
class Mender {
 public:
  Mender(const kernels::Kernel& kernel, Source& source) : kernel_(kernel), source_(source) {}

  Mending mend(const PlacedGroup& group);

 private:
  class Attempt;

  const kernels::Kernel& kernel_;
  Source& source_;
  platform::Buffer<std::uint8_t> data_;
  platform::SparseBuffer<std::uint8_t> stored_;
  platform::SparseBuffer<std::uint8_t> made_;
};

}  // namespace huff::container::parity
