#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "container/io.hpp"

namespace huff::container {

class MemorySource final : public Source {
 public:
  explicit MemorySource(Bytes bytes) : bytes_(bytes) {}

  std::size_t read(std::uint64_t offset, MutableBytes buffer) override {
    const Bytes rest = bytes_.subspan(static_cast<std::size_t>(offset));
    const std::size_t count = std::min(rest.size(), buffer.size());
    std::copy_n(rest.begin(), count, buffer.begin());
    return count;
  }

  [[nodiscard]] std::uint64_t random_access_size() const override { return bytes_.size(); }
  [[nodiscard]] Bytes in_memory() const override { return bytes_; }

 private:
  Bytes bytes_;
};

struct MemorySink final : Sink {
  void write(Bytes more) override { bytes.insert(bytes.end(), more.begin(), more.end()); }

  std::vector<std::uint8_t> bytes;
};

}  // namespace huff::container
