// How compressible a stream is. Whatever is undefined for it is left empty. Rates are in bits a byte.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "analysis/profile.hpp"
#include "container/container.hpp"

namespace huff::analysis {

/// The stream cut into tuples of `order` bytes, with the leftover dropped.
struct OrderReport {
  std::size_t order = 1;
  std::uint64_t tuples = 0;  ///< Those that were counted.
  std::uint64_t distinct = 0;
  std::optional<double> entropy;
  std::optional<double> huffman;
  std::optional<double> with_table;  ///< Also naming the tuples that occur, and 4 bits for the length of each.
  bool too_short = false;  ///< Over a twentieth of the tuples occur only once, so more data would bring many new ones.
  bool partial = false;    ///< Memory ran out before the end.
};

struct SymbolReport {
  std::uint8_t value;
  std::uint64_t count;
  double probability;
  double information;
  std::string codeword;
};

struct Analysis {
  std::uint64_t bytes = 0;
  std::uint64_t bound_bytes = 0;  ///< It holds only for codes of single bytes.
  std::uint64_t huffman_bytes = 0;
  std::uint64_t default_bytes = 0;           ///< What huff writes by default, or an estimate from a sample.
  std::uint64_t default_measured_bytes = 0;  ///< How much was compressed to find that.
  std::optional<double> conditional_entropy;
  std::optional<double> min_entropy;
  std::optional<double> mean;
  std::optional<double> chi_square;
  std::optional<double> chi_square_p;
  std::optional<double> monte_carlo_pi;
  std::optional<double> serial_correlation;
  std::vector<OrderReport> orders;    ///< From order 1, which has the order-0 entropy.
  std::vector<SymbolReport> symbols;  ///< The values that occur.
  Profile profile;

  [[nodiscard]] bool is_default_sampled() const { return default_measured_bytes < bytes; }
};

/// The orders from 4 up share this much for their tables. With order 3, one table's growth and the sample
/// that is compressed, all stays under 512 MiB.
constexpr std::size_t kHashedBytes = std::size_t{192} << 20;

/// One pass, for orders up to `max_order`, at most kMaxOrder.
Analysis analyze(const container::Engine& engine, Source& source, std::size_t max_order,
                 std::size_t hashed_bytes = kHashedBytes);

}  // namespace huff::analysis
