#pragma once

#include <cstdint>

#include "cli/system/descriptor.hpp"

namespace huff::cli {

/// Fills a new, empty file, and leaves holes for long runs of zeros.
class SparseWriter {
 public:
  explicit SparseWriter(const Descriptor& file) : file_(file) {}

  void write(Bytes bytes);

  /// Gives the file its size, if it ends in a hole.
  void finish() const;

 private:
  void write_data(Bytes bytes);

  const Descriptor& file_;
  std::uint64_t size_ = 0;
  std::uint64_t written_to_ = 0;
};

}  // namespace huff::cli
