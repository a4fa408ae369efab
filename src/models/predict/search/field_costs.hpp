// What a field would cost at each place in a record, judging by its steps from one record to the next. The steps of a
// true number are small. A field that is too wide has huge steps, and one that is cut in two pays for each carry twice.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>

#include "models/predict/parameters.hpp"
#include "models/shared/bits.hpp"

namespace huff::models::predict {

/// These costs are for so many records, which keeps fractions of a bit.
constexpr std::int64_t kCostedRecords = 256;
constexpr Bits kOneBitEach{kCostedRecords};

/// Among equal costs, this makes the fewest and plainest fields win. More would join fields that belong apart.
constexpr Bits kChargePerField = kOneBitEach / 4;

struct FieldCost {
  Reading reading;  ///< Without a base.
  Bits of_steps;

  /// Carries are rare between neighbours, so a share of the steps between distant records counts too.
  Bits of_far_steps;
};

/// Runs of three records from all over a block.
class RecordRuns {
 public:
  static constexpr std::size_t kRun = 3;
  static constexpr std::size_t kMostRuns = 160;

  /// The block must hold a few records.
  RecordRuns(Bytes block, std::size_t record_size);

  /// Of the best reading of that width and byte order, for a field that starts at this byte of a record.
  FieldCost cost_of(std::size_t start, std::uint8_t width, bool big_endian);

  [[nodiscard]] bool is_constant(std::size_t byte) const;

  /// By how much that byte is more like the next record's than like a distant record's.
  [[nodiscard]] Bits smoothness_of(std::size_t byte) const;

 private:
  [[nodiscard]] std::span<const std::uint8_t* const> runs() const { return std::span(starts_).first(count_); }
  std::span<std::int64_t> load(std::size_t start, const Reading& reading);
  FieldCost cost_of_byte(std::size_t start);
  FieldCost cost_of_number(std::size_t start, const Reading& plain);

  std::size_t record_size_;
  std::size_t count_;
  std::array<const std::uint8_t*, kMostRuns> starts_;
  std::array<std::int64_t, kMostRuns * kRun> values_;
};

}  // namespace huff::models::predict
