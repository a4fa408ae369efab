// Marks are found 64 positions at a time, as the ones of a word. Only the first of them can end a long gap.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>

#include "models/run_lengths/marks.hpp"

namespace huff::models::run_lengths::portable {

constexpr std::size_t kPositions = 64;

/// What a kernel does with a word of marks, one mark at a time. A kernel adds `differences` of two times 64 bytes.
struct MarkByMark {
  /// Writes the gap before each mark, as if there were another just before the word.
  static void gaps(std::uint64_t word, std::uint8_t* to) {
    for (int next = 0; word != 0; word &= word - 1) {
      const int position = __builtin_ctzll(word);
      *to++ = static_cast<std::uint8_t>(position - next);
      next = position + 1;
    }
  }

  static void values(std::uint64_t word, const std::uint8_t* bytes, std::uint8_t* to) {
    for (; word != 0; word &= word - 1) *to++ = bytes[__builtin_ctzll(word)];
  }
};

template <class Steps>
class MarkFinder {
 public:
  explicit MarkFinder(Marks& marks)
      : marks_(marks),
        gap_codes_(marks.gap_codes.data()),
        values_(marks.values.data()),
        expected_(marks.gap_codes.size() - Marks::kSlack),
        count_(marks.count) {}

  void find(Bytes bytes, Background background) {
    if (background.mode == Background::Mode::fixed_bit) {
      find_bits(bytes, background.byte);
    } else {
      find_bytes(bytes, background);
    }
    marks_.count = count_;
  }

 private:
  using Row = std::array<std::uint8_t, kPositions>;

  static std::uint64_t mirror_each_byte(std::uint64_t word) {
    word = (word & 0x0F0F'0F0F'0F0F'0F0F) << 4 | (word >> 4 & 0x0F0F'0F0F'0F0F'0F0F);
    word = (word & 0x3333'3333'3333'3333) << 2 | (word >> 2 & 0x3333'3333'3333'3333);
    return (word & 0x5555'5555'5555'5555) << 1 | (word >> 1 & 0x5555'5555'5555'5555);
  }

  [[gnu::always_inline]] void find_bits(Bytes bytes, std::uint8_t background) {
    const std::uint64_t flip = background == 0 ? 0 : ~std::uint64_t{0};
    for (; bytes.size() >= 8; bytes = bytes.subspan(8))
      add(mirror_each_byte(load_le<std::uint64_t>(bytes.data()) ^ flip));
    std::array<std::uint8_t, 8> last{};
    last.fill(background);
    std::ranges::copy(bytes, last.begin());
    add(mirror_each_byte(load_le<std::uint64_t>(last.data()) ^ flip));
  }

  [[gnu::always_inline]] void find_bytes(Bytes bytes, Background background) {
    const bool is_fixed = background.mode == Background::Mode::fixed_byte;
    Row fixed;
    fixed.fill(background.byte);
    // The first row has no byte before it, and the last may be short, so these two are copied.
    const auto add_copy = [&](Bytes row, std::uint8_t before) {
      std::array<std::uint8_t, 1 + kPositions> copy{before};
      std::ranges::copy(row, &copy[1]);
      const std::uint64_t word = Steps::differences(&copy[1], is_fixed ? fixed.data() : copy.data());
      add(row.size() == kPositions ? word : word & ((std::uint64_t{1} << row.size()) - 1), &copy[1]);
    };
    add_copy(bytes.first(std::min(kPositions, bytes.size())), background.byte);
    std::size_t i = kPositions;
    for (; i + kPositions <= bytes.size(); i += kPositions) {
      add(Steps::differences(&bytes[i], is_fixed ? fixed.data() : &bytes[i - 1]), &bytes[i]);
    }
    if (i < bytes.size()) add_copy(bytes.subspan(i), bytes[i - 1]);
  }

  void add(std::uint64_t word, const std::uint8_t* bytes = nullptr) {
    if (word == 0) {
      gap_ += kPositions;
      return;
    }
    static_assert(kPositions <= Marks::kSlack);
    if (count_ > expected_) [[unlikely]]
      return;
    if (bytes != nullptr) Steps::values(word, bytes, values_ + count_);
    Steps::gaps(word, gap_codes_ + count_);
    gap_codes_[count_] = GapCode::encode(gap_ + static_cast<std::uint32_t>(std::countr_zero(word)), marks_.extra_bits);
    gap_ = static_cast<std::uint32_t>(std::countl_zero(word));
    count_ += static_cast<std::size_t>(std::popcount(word));
  }

  Marks& marks_;
  std::uint8_t* gap_codes_;
  std::uint8_t* values_;
  std::size_t expected_;
  std::size_t count_;
  std::uint32_t gap_ = 0;  ///< Since the last mark.
};

}  // namespace huff::models::run_lengths::portable
