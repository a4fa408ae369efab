#pragma once

#include <cstdint>
#include <vector>

#include "analysis/pair_counter.hpp"
#include "kernels/kernel.hpp"

namespace huff::analysis {

/// Order-0 entropy along a file.
struct Profile {
  std::uint64_t window = 0;     ///< The bytes in each window. The last one takes in the rest of the file.
  std::vector<double> entropy;  ///< In bits a byte.
};

/// Counts bytes window by window. The length of a stream is unknown, so windows merge in pairs as it grows.
class ProfileCounter {
 public:
  explicit ProfileCounter(const kernels::Kernel& kernel) : kernel_(kernel) {}

  void add(Bytes piece);

  [[nodiscard]] ByteCounts counts() const;
  Profile finish() &&;

 private:
  void merge_pairs();

  const kernels::Kernel& kernel_;
  std::uint64_t window_ = 256;
  std::uint64_t size_ = 0;
  std::vector<ByteCounts> windows_;
};

}  // namespace huff::analysis
