#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>

#include "coder/workspace.hpp"
#include "models/columns/loops/loops.hpp"

namespace huff::models::columns {

/// A bit for each byte of a text that is in some class, so that the next such byte takes one instruction to find. The
/// end of the text counts as one, and so does every position after it.
class Bitmap {
 public:
  /// The text must have kTextSlack. The bits lie in the caller's scope of the arena.
  Bitmap(Bytes text, const ByteClass& wanted, const Workspace& work) {
    const std::size_t last = text.size() / 64;
    const std::span<std::uint64_t> words = work.arena.take<std::uint64_t>(last + 2);
    scan_loops_of(work.kernel).find_bytes(text.data(), wanted, words.first(last + 1));
    words[last] |= ~std::uint64_t{0} << text.size() % 64;
    words[last + 1] = ~std::uint64_t{0};
    words_ = words.data();
  }

  /// Goes from one such byte to the next. It may go up to 32 past the end.
  class Cursor {
   public:
    Cursor(const Bitmap& bitmap, std::size_t from) : words_(bitmap.words_) { seek(from); }

    void seek(std::size_t from) {
      base_ = from / 64 * 64;
      left_ = words_[from / 64] & ~std::uint64_t{0} << from % 64;
    }

    std::size_t next() {
      while (left_ == 0) left_ = words_[(base_ += 64) / 64];
      const std::size_t position = base_ + static_cast<std::size_t>(__builtin_ctzll(left_));
      left_ &= left_ - 1;
      return position;
    }

   private:
    const std::uint64_t* words_;
    std::size_t base_;
    std::uint64_t left_;
  };

  /// The first such byte at `from` or after it.
  [[nodiscard]] std::size_t next(std::size_t from) const {
    // An unaligned word has at least 57 of the bits that follow, and most values are shorter than that.
    if constexpr (std::endian::native == std::endian::little) {
      const std::uint64_t near =
          load_le<std::uint64_t>(reinterpret_cast<const std::uint8_t*>(words_) + from / 8) >> from % 8;
      if (near != 0) [[likely]] {
        return from + static_cast<std::size_t>(__builtin_ctzll(near));
      }
    }
    return Cursor(*this, from).next();
  }

  [[nodiscard]] const std::uint64_t* words() const { return words_; }

  /// How many such bytes lie before `end`.
  [[nodiscard]] std::size_t count_before(std::size_t end) const {
    int count = std::popcount(words_[end / 64] & ~(~std::uint64_t{0} << end % 64));
    for (const std::uint64_t word : std::span(words_, end / 64)) count += std::popcount(word);
    return static_cast<std::size_t>(count);
  }

  /// The position after the last such byte before `position`, but no less than `floor`.
  [[nodiscard]] std::size_t after_previous(std::size_t position, std::size_t floor) const {
    std::size_t word = position / 64;
    std::uint64_t before = words_[word] & ~(~std::uint64_t{0} << position % 64);
    while (before == 0 && 64 * word > floor) before = words_[--word];
    const std::size_t after = 64 * word + 64 - static_cast<std::size_t>(std::countl_zero(before));
    return after > floor ? after : floor;
  }

 private:
  const std::uint64_t* words_;
};

}  // namespace huff::models::columns
