#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "coder/audit.hpp"

namespace huff::analysis {

/// Where the bytes of a compressed file went. They add up to its size.
struct Ledger {
  std::uint64_t entropy;     ///< Of the streams, each segment by its own counts.
  std::uint64_t redundancy;  ///< What whole-bit codewords or raw storage lose against that.
  std::uint64_t tables;      ///< Code lengths and dictionaries.
  std::uint64_t framing;     ///< Headers, checksums and the slack of the lanes.

  bool operator==(const Ledger&) const = default;
};

/// Keeps the ledger of a file while that is decoded, so it accounts for what was really written.
class Bookkeeper final : public coder::Audit {
 public:
  void symbols(std::span<const std::uint32_t> counts, std::uint64_t bits) override;
  void plain_bits(std::uint64_t bits) override;
  void table(std::size_t bytes) override { table_bytes_ += bytes; }

  [[nodiscard]] Ledger ledger(std::uint64_t file_size) const;

 private:
  double entropy_bits_ = 0;
  std::uint64_t coded_bits_ = 0;
  std::uint64_t table_bytes_ = 0;
};

}  // namespace huff::analysis
