// The front end of the encoder's fuzzers. Their input is a few bytes that pick the options and the size, and
// then what the data is made from. So one mutation can change the level, or give a table another kind of column.
#pragma once

#include <cstddef>
#include <cstdint>

#include "bitio/bytes.hpp"
#include "huff/options.hpp"
#include "support/data.hpp"

namespace huff::test {

/// Any bytes are a input. After their end, every choice is 0.
class FuzzInput {
 public:
  explicit FuzzInput(Bytes bytes) : rest_(bytes) {}

  [[nodiscard]] bool is_used_up() const { return rest_.empty(); }

  /// A number below `count`, which is at most 256.
  std::size_t choose(std::size_t count);

  /// Options that go together, with verification off, since it would hide a fault. They have no base.
  CompressOptions options();

  /// Up to a few pieces of the default level, made from all the rest of the input.
  Data data();

  /// Takes so many bytes, or all that are left, as an input of their own.
  FuzzInput take(std::size_t count);

 private:
  Method method();

  Bytes rest_;
};

/// Whether these options go with far copies, and so with a base.
bool allows_far_copies(const CompressOptions& options);

}  // namespace huff::test
