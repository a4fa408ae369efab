// What the optimal parser expects each symbol to cost, from the counts of the sequences that it has chosen lately.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>

#include "kernels/kernel.hpp"
#include "models/lz/sequence_writer.hpp"

namespace huff::models::lz {

/// In 64ths of a bit.
using Price = std::int32_t;

/// The offsets of the last sequences, the latest first.
struct Recent {
  std::array<std::uint32_t, kRecent> offsets{1, 1, 1, 1, 1, 1, 1, 1};

  [[nodiscard]] Recent after(std::uint32_t offset) const {
    Recent next{{offset}};
    std::copy(offsets.begin(), offsets.end() - 1, next.offsets.begin() + 1);
    return next;
  }

  [[nodiscard]] std::uint32_t class_of(std::uint32_t offset) const {
    const auto index = static_cast<std::uint32_t>(std::ranges::find(offsets, offset) - offsets.begin());
    return index < kRecent ? index : class_of_new(offset);
  }
};

/// One `T` for each stream.
template <class T>
struct ForEachStream {
  Fields<T> fields;
  T literals;
  T differences;
};

/// The symbols of a parse so far.
class Tally {
 public:
  Tally(const kernels::Kernel& kernel, Bytes block, std::uint32_t origin);

  void add(const Match& match);

  /// Counts the literals up to `position`, which no match will take.
  void pass(std::uint32_t position);

  /// Lets old counts fade, so that the prices follow the data as the segments' codes will.
  void age();

  [[nodiscard]] std::uint32_t anchor() const { return anchor_; }
  [[nodiscard]] const Recent& recent() const { return recent_; }

 private:
  friend class Prices;

  const kernels::Kernel* kernel_;
  Bytes block_;
  ForEachStream<kernels::Histogram> counts_{};
  Recent recent_;
  std::uint32_t anchor_;
  std::uint32_t counted_;
};

class Prices {
 public:
  static constexpr std::uint32_t kMaxLength = 255;

  void update(const Tally& tally);

  [[nodiscard]] Price of_literal(const std::uint8_t* literal, std::size_t last_offset) const {
    return as_differences_ ? of_.differences[static_cast<std::uint8_t>(*literal - *(literal - last_offset))]
                           : of_.literals[*literal];
  }

  /// What a count of literals adds to its token.
  [[nodiscard]] Price of_count(std::uint32_t literals) const {
    return literals < kTopLiterals ? 0 : of_.fields.more_literals[more_of(literals, kTopLiterals)];
  }

  /// The token and what the length adds to it, by length.
  [[nodiscard]] const Price* of_lengths(std::uint32_t literals) const {
    return by_length_[std::min(literals, kTopLiterals)].data();
  }

  [[nodiscard]] Price of_class(std::uint32_t its_class, std::uint32_t literals) const {
    return (literals == 0 && splits_ ? of_.fields.adjoining_classes : of_.fields.classes)[its_class];
  }

  [[nodiscard]] Price of_new(std::uint32_t offset, std::uint32_t literals) const {
    const Price middle = offset < kFirstFarOffset ? 0 : of_.fields.middle_bytes[offset >> 8 & 0xFF];
    return of_class(class_of_new(offset), literals) + of_.fields.low_bytes[offset & 0xFF] + middle;
  }

 private:
  ForEachStream<std::array<Price, 256>> of_{};
  std::array<std::array<Price, kMaxLength + 1>, kTopLiterals + 1> by_length_{};
  bool as_differences_ = false;
  bool splits_ = false;
};

}  // namespace huff::models::lz
