#pragma once

#include <cstddef>
#include <memory>
#include <string>
#include <vector>

#include "bitio/bytes.hpp"

namespace huff::bench {

/// Something to measure. It codes a file block by block.
class Codec {
 public:
  virtual ~Codec() = default;

  [[nodiscard]] virtual std::string name() const = 0;
  [[nodiscard]] virtual std::size_t block_size() const = 0;

  /// The result is valid until the next call.
  virtual Bytes encode(Bytes block) = 0;
  virtual void decode(Bytes coded, MutableBytes block) = 0;
};

/// zstd's Huffman coder, or null where the installed libzstd does not expose it.
std::unique_ptr<Codec> make_huff0();

/// The order-0 coder on each kernel that this processor supports.
std::vector<std::unique_ptr<Codec>> make_huff_codecs();

/// Every model, and the choice among them, on the fastest kernel, with no container and no checksum.
std::vector<std::unique_ptr<Codec>> make_model_codecs();

}  // namespace huff::bench
