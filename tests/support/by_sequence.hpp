// Lempel-Ziv payloads built from docs/format.md, with sequences that no parser would choose.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <deque>

#include "support/by_hand.hpp"

namespace huff::test::by_hand {

/// A block and its streams, which grow together.
class Sequences {
 public:
  Sequences(bool splits, bool differences) : splits_(splits), differences_(differences) {}

  void add_literals(const Data& bytes) {
    for (const std::uint8_t byte : bytes) {
      const std::uint8_t earlier = differences_ && !tokens.empty() ? contents[contents.size() - offsets_[0]] : 0;
      literals.push_back(static_cast<std::uint8_t>(byte - earlier));
      contents.push_back(byte);
    }
    count_ += bytes.size();
  }

  /// An offset that does not lie in the block gives zeros.
  void add_match(std::size_t length, std::size_t offset) {
    tokens.push_back(
        static_cast<std::uint8_t>(std::min<std::size_t>(count_, 7) + 8 * std::min<std::size_t>(length - 2, 31)));
    if (count_ >= 7) add_more(more_literals, count_ - 7);
    if (length >= 33) add_more(more_length, length - 33);
    const auto recent = static_cast<std::size_t>(std::ranges::find(offsets_, offset) - offsets_.begin());
    const bool is_far = offset >= 120 * 256;
    const std::size_t its_class = recent < 8 ? recent : (is_far ? 128 + offset / 65536 : 8 + offset / 256);
    (splits_ && count_ == 0 ? adjoining_classes : classes).push_back(static_cast<std::uint8_t>(its_class));
    if (recent == 8) low_bytes.push_back(static_cast<std::uint8_t>(offset));
    if (recent == 8 && is_far) middle_bytes.push_back(static_cast<std::uint8_t>(offset / 256));

    const bool is_inside = offset > 0 && offset <= contents.size();
    for (std::size_t i = 0; i < length; ++i) contents.push_back(is_inside ? contents[contents.size() - offset] : 0);
    offsets_.push_front(offset);
    offsets_.pop_back();
    count_ = 0;
  }

  [[nodiscard]] std::size_t recent(std::size_t index) const { return offsets_[index]; }

  [[nodiscard]] Data payload() const {
    return Data{static_cast<std::uint8_t>((splits_ ? 1 : 0) + (differences_ ? 2 : 0))} + raw_stream(tokens) +
           raw_stream(classes) + (splits_ ? raw_stream(adjoining_classes) : Data{}) + raw_stream(low_bytes) +
           raw_stream(middle_bytes) + raw_stream(more_literals) + raw_stream(more_length) + sized(long_numbers) +
           raw_stream(literals);
  }

  Data contents;
  Data tokens;
  Data classes;
  Data adjoining_classes;
  Data low_bytes;
  Data middle_bytes;
  Data more_literals;
  Data more_length;
  Data long_numbers;
  Data literals;

 private:
  void add_more(Data& stream, std::size_t more) {
    stream.push_back(static_cast<std::uint8_t>(std::min<std::size_t>(more, 255)));
    if (more >= 255) long_numbers = long_numbers + varint(more - 255);
  }

  bool splits_;
  bool differences_;
  std::size_t count_ = 0;
  std::deque<std::size_t> offsets_ = std::deque<std::size_t>(8, 1);
};

/// Counts, lengths and offsets of every class. Most counts and lengths are below `usual`.
inline Sequences random_sequences(std::size_t count, std::size_t usual, std::uint64_t seed) {
  Random random(seed);
  Sequences block(seed % 2 == 1, seed / 2 % 2 == 1);
  const auto some = [&](std::size_t most) { return random() % (random() % 40 == 0 ? most : usual); };
  block.add_literals(noise(1, seed));
  for (std::size_t i = 0; i < count; ++i) {
    const std::size_t reach = std::min<std::size_t>(block.contents.size(), 1UL << random() % 24);
    const std::size_t offset = random() % 2 == 0 ? block.recent(random() % 8) : 1 + random() % reach;
    block.add_match(2 + some(1500), offset);
    const std::size_t literals = some(600) / 2;
    block.add_literals(noise(literals, random()));
  }
  return block;
}

}  // namespace huff::test::by_hand
