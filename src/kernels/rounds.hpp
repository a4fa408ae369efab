#pragma once

#include <cstddef>
#include <cstdint>

#include "kernels/kernel.hpp"

namespace huff::kernels {

/// The one bounds check of every decoding loop: a round starts only if it cannot leave either buffer.
class Rounds {
 public:
  Rounds(Bytes words, std::size_t symbol_count, std::size_t lanes)
      : next_word(words.data()), words_(words), symbol_count_(symbol_count), lanes_(lanes) {}

  [[nodiscard]] bool can_start() const {
    return symbols_done + lanes_ <= symbol_count_ && decoded().bytes + round_margin(lanes_) <= words_.size();
  }
  void finish() { symbols_done += lanes_; }

  [[nodiscard]] Decoded decoded() const { return {symbols_done, static_cast<std::size_t>(next_word - words_.data())}; }

  const std::uint8_t* next_word;
  std::size_t symbols_done = 0;

 private:
  Bytes words_;
  std::size_t symbol_count_;
  std::size_t lanes_;
};

}  // namespace huff::kernels
