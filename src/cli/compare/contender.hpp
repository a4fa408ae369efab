#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "analysis/ledger.hpp"
#include "kernels/kernel.hpp"

namespace huff::cli {

/// How one method did. Times are for one thread, in memory.
struct Result {
  std::string name;
  std::string command;
  bool is_slow = false;
  std::uint64_t compressed_bytes = 0;
  double compress_seconds = 0;
  double decompress_seconds = 0;
  std::optional<analysis::Ledger> ledger = std::nullopt;  ///< Only huff has one.
};

/// Compresses, decompresses and verifies one input. A round trip that fails throws Failure.
class Contender {
 public:
  virtual ~Contender() = default;

  /// Every piece but the last is a whole number of huff's blocks. The last may be empty.
  virtual void add(Bytes piece, bool is_last) = 0;

  [[nodiscard]] virtual Result result() const = 0;
};

/// Every method of huff. Of the layouts of planes, each width gets the one that suits `first_piece`.
std::vector<std::unique_ptr<Contender>> huff_contenders(const kernels::Kernel& kernel, Bytes first_piece);

std::unique_ptr<Contender> zstd_contender(int level);

}  // namespace huff::cli
