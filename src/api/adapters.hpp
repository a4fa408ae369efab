// Between the caller's memory or callbacks and the container.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <stdexcept>

#include "container/io.hpp"
#include "huff/huff.hpp"

namespace huff::api {

inline Bytes as_input(std::span<const std::byte> bytes) {
  return {reinterpret_cast<const std::uint8_t*>(bytes.data()), bytes.size()};
}

inline MutableBytes as_output(std::span<std::byte> bytes) {
  return {reinterpret_cast<std::uint8_t*>(bytes.data()), bytes.size()};
}

inline std::size_t checked_count(std::size_t count, MutableBytes buffer) {
  if (count > buffer.size()) throw std::invalid_argument("the reader claims more bytes than its buffer holds");
  return count;
}

class WriterSink final : public Sink {
 public:
  explicit WriterSink(const Writer& write) : write_(write) {}

  void write(Bytes bytes) override { write_(std::as_bytes(bytes)); }

 private:
  const Writer& write_;
};

}  // namespace huff::api
