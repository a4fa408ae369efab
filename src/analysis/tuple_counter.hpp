#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>

#include "bitio/bytes.hpp"
#include "codes/entropy.hpp"

namespace huff::analysis {

/// Counts tuples of one order exactly, within a bound on memory.
class TupleCounter {
 public:
  virtual ~TupleCounter() = default;

  /// Counts the whole tuples of `bytes`. Once a new tuple finds no room, that one and all later ones are left out.
  virtual void add(Bytes bytes) = 0;

  [[nodiscard]] virtual codes::Spectrum spectrum() const = 0;
};

/// Order 3 has a counter for every tuple, in at most 128 MiB, and so always has room.
std::unique_ptr<TupleCounter> make_triple_counter();

/// For orders 4 to kMaxOrder. While its table grows, it briefly takes half as much again as `max_bytes`.
std::unique_ptr<TupleCounter> make_hashed_counter(std::size_t order, std::size_t max_bytes);

/// Makes a spectrum from many counts, most of them small. Zeros are passed over.
class SpectrumBuilder {
 public:
  void add(std::uint64_t count) {
    ++(count < small_.size() ? small_[static_cast<std::size_t>(count)] : spectrum_.symbols_by_count[count]);
  }
  codes::Spectrum finish() &&;

 private:
  std::array<std::uint64_t, 1024> small_{};
  codes::Spectrum spectrum_;
};

}  // namespace huff::analysis
