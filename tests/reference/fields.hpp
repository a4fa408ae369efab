// "Conventions" in docs/format.md.
#pragma once

#include <cstddef>
#include <cstdint>
#include <exception>
#include <utility>
#include <vector>

namespace reference {

using Bytes = std::vector<std::uint8_t>;
using Number = std::uint64_t;

struct Invalid : std::exception {};

inline void check(bool rule) {
  if (!rule) throw Invalid{};
}

inline void append(Bytes& to, const Bytes& more) { to.insert(to.end(), more.begin(), more.end()); }

class Fields {
 public:
  explicit Fields(Bytes bytes) : bytes_(std::move(bytes)) {}

  [[nodiscard]] bool at_end() const { return at_ == bytes_.size(); }
  [[nodiscard]] Number peek() const { return at_end() ? 256 : bytes_[at_]; }

  Bytes bytes(Number count) {
    check(count <= bytes_.size() - at_);
    at_ += count;
    return {bytes_.data() + at_ - count, bytes_.data() + at_};
  }

  Bytes rest() { return bytes(bytes_.size() - at_); }

  Number number(int size) {
    Number value = 0;
    for (int i = 0; i < size; ++i) {
      check(!at_end());
      value |= Number{bytes_[at_++]} << (8 * i);
    }
    return value;
  }

  Number varint(int most_bytes = 4) {
    Number value = 0;
    for (int i = 0; i < most_bytes; ++i) {
      const Number byte = number(1);
      value |= byte % 128 << (7 * i);
      if (byte < 128) return value;
    }
    throw Invalid{};
  }

  Number wide_varint() { return varint(8); }

 private:
  Bytes bytes_;
  std::size_t at_ = 0;
};

class BitString {
 public:
  explicit BitString(Fields& in) : bytes_(in.bytes(in.varint())) {}
  explicit BitString(Bytes bytes) : bytes_(std::move(bytes)) {}

  [[nodiscard]] bool is_empty() const { return bytes_.empty(); }
  [[nodiscard]] Number place() const { return at_; }

  Number bits(Number count) {
    Number value = 0;
    for (; count > 0; --count, ++at_) {
      check(at_ / 8 < bytes_.size());
      value = 2 * value + (Number{bytes_[at_ / 8]} >> (7 - at_ % 8) & 1);
    }
    return value;
  }

  Number gamma() {
    const Number digits = zeros();
    check(digits <= 15);
    return (Number{1} << digits) + bits(digits);
  }

  Number rice(Number k) {
    const Number high = zeros();
    return (high << k) + bits(k);
  }

  void check_end() { check(bits((8 - at_ % 8) % 8) == 0 && at_ / 8 == bytes_.size()); }

 private:
  Number zeros() {
    Number count = 0;
    while (bits(1) == 0) ++count;
    return count;
  }

  Bytes bytes_;
  std::size_t at_ = 0;
};

/// A byte array that is read from the least significant bit of each byte.
class ExtraBits {
 public:
  explicit ExtraBits(Fields& in) : bytes_(in.bytes(in.varint())) {}

  Number take(Number count) {
    Number value = 0;
    for (Number bit = 0; bit < count; ++bit, ++at_) {
      check(at_ / 8 < bytes_.size());
      value += (Number{bytes_[at_ / 8]} >> at_ % 8 & 1) << bit;
    }
    return value;
  }

  void check_end() { check(take((8 - at_ % 8) % 8) == 0 && at_ / 8 == bytes_.size()); }

 private:
  Bytes bytes_;
  std::size_t at_ = 0;
};

}  // namespace reference
