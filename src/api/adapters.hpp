// Between the caller's memory or callbacks and the container.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <stdexcept>
#include <string>
#include <utility>

#include "container/decode_limits.hpp"
#include "container/settings.hpp"
#include "huff/huff.hpp"

struct huff::PatchBase::State {
  explicit State(std::unique_ptr<Source> its_source) : source(std::move(its_source)), base(*source) {}

  std::unique_ptr<Source> source;
  container::Base base;
};

struct huff::Dictionary::State : container::Dictionary {
  using container::Dictionary::Dictionary;
};

namespace huff::api {

container::Settings settings_of(const CompressOptions& options) noexcept;

// These check the options.
container::Engine engine_for(int threads);
container::DecodeLimits limits_of(const DecompressOptions& options);

inline Error past_limit(std::uint64_t limit) {
  return {Error::Kind::too_large, "the result is larger than the limit of " + std::to_string(limit) + " bytes"};
}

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

class ReaderSource final : public Source {
 public:
  explicit ReaderSource(const Reader& read) : read_(read) {}

  std::size_t read(std::uint64_t /*offset*/, MutableBytes buffer) override {
    return checked_count(read_(std::as_writable_bytes(buffer)), buffer);
  }

 private:
  const Reader& read_;
};

class WriterSink final : public Sink {
 public:
  explicit WriterSink(const Writer& write) : write_(write) {}

  void write(Bytes bytes) override { write_(std::as_bytes(bytes)); }

 private:
  const Writer& write_;
};

}  // namespace huff::api
