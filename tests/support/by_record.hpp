// Payloads of the prediction model, built from docs/format.md with random values wherever it allows any.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "reference/prediction.hpp"
#include "support/by_hand.hpp"

namespace huff::test::by_hand {

constexpr std::uint8_t kPredictors = 14;

struct Records {
  std::size_t size = 0;
  Data outline;  ///< All that comes before the head.
  std::size_t head = 0;
  Data details;  ///< And the lifts.
  Data gaps;
  Data filters;
  Data low_bits;
  std::string extra_bits;
  Data scales;
  std::array<Data, 6> symbols;
  Data tables;

  /// A longer head, of zeros, as all gaps then are: the block grows, and its payload does not.
  void lengthen(std::size_t bytes) {
    head += bytes;
    size += bytes;
    gaps.assign(gaps.size() + bytes, 0);
  }

  [[nodiscard]] Data payload() const {
    const bool are_zeros = !gaps.empty() && gaps == Data(gaps.size());
    Data all = outline + varint(head) + details + (are_zeros ? constant_stream(gaps.size(), 0) : raw_stream(gaps)) +
               raw_stream(filters) + sized(low_bits) + sized(bits(extra_bits)) + raw_stream(scales);
    for (const Data& stream : symbols) all = all + raw_stream(stream);
    return all + tables;
  }

  /// By the reference decoder.
  [[nodiscard]] Data contents() const {
    reference::Fields in(payload());
    return reference::read_records(in, size);
  }
};

class RandomRecords {
 public:
  RandomRecords(std::uint64_t seed, std::size_t count) : random_(seed), count_(count) {}

  /// A width of 0 is any, and so is a predictor of kPredictors.
  Records make(std::size_t fields, std::uint8_t width, std::uint8_t predictor) && {
    made_.outline = number(fields, 1);
    while (widths_.size() < fields) {
      add_field(width > 0 ? width : std::array<std::uint8_t, 5>{1, 2, 3, 4, 8}[random_() % 5],
                predictor < kPredictors ? predictor : static_cast<std::uint8_t>(random_() % kPredictors));
    }
    add_lifts();
    for (std::size_t i = 0; i < fields; ++i) {
      add_residuals(exceptions_[i], 32, true);
      add_residuals(exceptions_[i], bits_in(widths_[i]), false);
    }
    const std::size_t row = 18 + random_() % (random_() % 2 == 0 ? 50 : count_ + 1);
    const std::size_t padding = random_() % 2 * (random_() % 4);
    made_.outline = made_.outline + varint(row) + number(padding, 1);
    made_.head = 1 + random_() % 9;
    made_.gaps = some_bytes(made_.head + count_ / row * padding + random_() % widths_[0]);
    made_.size = made_.gaps.size();
    for (const std::size_t one : widths_) made_.size += count_ * one;
    return std::move(made_);
  }

 private:
  static std::size_t bits_in(std::size_t width) { return width == 3 ? 32 : 8 * width; }

  Data some_bytes(std::size_t count) { return noise(count, random_()); }

  void add_field(std::uint8_t width, std::uint8_t predictor) {
    if (predictor == 5 && width > 1) predictor = 0;
    const std::size_t kind = random_() % (width >= 4 ? 3 : width == 2 ? 2 : 1);
    made_.outline = made_.outline + number(width + random_() % 2 * 16 + 32 * kind, 1) + Data{predictor};
    widths_.push_back(width);
    exceptions_.push_back(random_() % 2 * (random_() % (count_ / 4 + 1)));

    Data& details = made_.details;
    details = details + sized(some_bytes(random_() % (width + 1U)));
    details = details + sized(some_bytes(random_() % (kind == 2 ? 8U : width)) + Data{1}) + varint(exceptions_.back());
    if (predictor == 1) details = details + sized(some_bytes(random_() % 9));
    if (predictor == 4) details = details + some_bytes(5);
    if (predictor >= 6) add_filters(4 * (predictor - 5U), width);
    if (predictor == 5) {
      made_.tables = made_.tables + raw_stream(some_bytes(count_));
    } else {
      add_residuals(count_, bits_in(width), false);
    }
  }

  void add_filters(std::size_t order, std::size_t width) {
    const std::size_t frame = 4 + random_() % 3;
    made_.details = made_.details + number(frame, 1) + varint(1 + random_() % 3);
    std::uint64_t drop = 0;
    for (std::size_t start = 0; start < count_; start += 32 * frame) {
      made_.filters = std::move(made_.filters) + some_bytes(order);
      const std::uint64_t last = std::exchange(drop, random_() % 32);
      if (width > 2) made_.filters.push_back(static_cast<std::uint8_t>(drop - last));
    }
  }

  void add_lifts() {
    Data lifts;
    for (std::size_t i = 0; i < 2 * widths_.size(); ++i) {
      const std::size_t target = random_() % widths_.size();
      const std::size_t source = random_() % widths_.size();
      if (target == source || widths_[target] != widths_[source]) continue;
      lifts = lifts + number(target, 1) + number(source, 1) + (i % 3 == 0 ? Data{16} : some_bytes(1));
    }
    made_.details = made_.details + number(lifts.size() / 3, 1) + lifts;
  }

  /// Skips are from 0 to 3.
  void add_residuals(std::size_t count, std::size_t column_bits, bool are_skips) {
    for (std::size_t start = 0; start < count; start += 32) {
      const std::size_t used = std::min<std::size_t>(32, count - start);
      const std::uint64_t last = std::exchange(scale_, random_() % (are_skips || used < 32 ? 7 : column_bits + 6));
      made_.scales.push_back(static_cast<std::uint8_t>(scale_ - last));
      if (scale_ == 0) continue;
      made_.low_bits = std::move(made_.low_bits) + some_bytes(4 * (std::max<std::size_t>(scale_, 6) - 6));
      for (std::size_t i = 0; i < 32; ++i) {
        const std::uint64_t symbol = are_skips ? random_() % 4 * 2 : random_() % (i % 5 == 0 ? 242 : 128);
        add_symbol(i < used ? symbol : 0);
      }
    }
  }

  void add_symbol(std::uint64_t symbol) {
    made_.symbols[std::min<std::size_t>(scale_, 6) - 1].push_back(static_cast<std::uint8_t>(symbol));
    for (std::uint64_t n = symbol < 128 ? 0 : (symbol - 116) / 2; n > 0; --n) made_.extra_bits += "01"[random_() % 2];
  }

  Random random_;
  std::size_t count_;
  Records made_;
  std::vector<std::size_t> widths_;
  std::vector<std::size_t> exceptions_;
  std::uint64_t scale_ = 0;
};

inline Records random_records(std::uint64_t seed, std::size_t count, std::size_t fields, std::uint8_t width = 0,
                              std::uint8_t predictor = kPredictors) {
  return RandomRecords(seed, count).make(fields, width, predictor);
}

}  // namespace huff::test::by_hand
