#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "bitio/bytes.hpp"

namespace huff::training {

/// An even share of any number of samples, in bounded memory. Each sample gets a rank from its number, and only those
/// below a limit are kept. The limit falls whenever the memory is full.
class Samples {
 public:
  /// A longer sample counts as several. A dictionary does little for so much input.
  static constexpr std::size_t kLongest = 32 << 10;

  explicit Samples(std::size_t most_bytes) : most_bytes_(most_bytes) {}

  void add(Bytes sample);

  /// In an order that is as good as random. They last until the next `add`.
  [[nodiscard]] std::vector<Bytes> shuffled() const;

 private:
  struct Kept {
    std::uint64_t rank;
    std::uint32_t start;
    std::uint32_t size;
  };

  void thin_out();

  std::size_t most_bytes_;
  std::vector<std::uint8_t> bytes_;
  std::vector<Kept> kept_;
  std::uint64_t count_ = 0;
  std::uint64_t rank_limit_ = UINT64_MAX;
};

}  // namespace huff::training
