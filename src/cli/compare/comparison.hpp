#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "cli/compare/contender.hpp"
#include "cli/files/input_file.hpp"

namespace huff::cli {

struct ComparisonPlan {
  std::vector<int> zstd_levels{1, 3, 19};
  bool full = false;
  bool with_progress = false;
};

/// All figures but `bytes` are of the part that was measured.
struct Comparison {
  std::string file;
  std::uint64_t bytes = 0;
  std::uint64_t measured_bytes = 0;
  std::uint64_t stride = 1;  ///< One block out of so many was measured.
  std::optional<double> entropy;
  std::uint64_t bound_bytes = 0;
  std::vector<Result> results;
  std::optional<std::size_t> recommended;  ///< One of `results`, unless nothing pays.

  [[nodiscard]] bool is_sampled() const { return measured_bytes < bytes; }
  [[nodiscard]] std::optional<double> bits_per_byte(const Result& result) const;
  [[nodiscard]] std::optional<double> megabytes_per_second(double seconds) const;
  [[nodiscard]] std::int64_t over_bound(const Result& result) const;
};

Comparison compare(InputFile& input, const ComparisonPlan& plan);

/// The first quick result within 2% and a few bytes of the smallest; a slow one, huff -9 or zstd from level 10, only
/// if it gains 7%. Nothing if none saves 1%. It goes by sizes alone, so that it does not change from run to run.
std::optional<std::size_t> recommend(const std::vector<Result>& results, std::uint64_t original_bytes);

}  // namespace huff::cli
