// Where the bytes of structured text go when it is split into columns.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "container/input.hpp"
#include "kernels/kernel.hpp"
#include "models/columns/format.hpp"

namespace huff::analysis {

/// What the numbers of a column stand for, as far as their shapes show.
enum class Meaning { none, decimal, pattern, floating, time, address, hexadecimal, binary };

struct ColumnRow {
  std::string glue;     ///< The fixed text that most often comes before its values.
  std::string example;  ///< A value from its middle.
  models::columns::Coding coding;
  std::optional<std::size_t> predicted_from;  ///< A column, which is this one for a prediction from its last value.
  std::size_t values;
  std::size_t distinct;
  std::size_t bytes;
  std::size_t coded_bytes;
  double entropy;  ///< In bits a value, with each whole value as a symbol.
  Meaning meaning;
};

/// Of the first segment of an input. Each segment has columns of its own, so they cannot be added up.
struct ColumnReport {
  std::size_t bytes = 0;
  std::size_t coded_bytes = 0;  ///< Without the container's headers.
  bool is_whole_input = true;
  bool is_from_utf16 = false;      ///< The report is then of the same text in UTF-8.
  std::vector<ColumnRow> columns;  ///< Empty if no splitter fits the text.

  /// The rest: the glue, and in coded form the steps and the strings that all columns share.
  [[nodiscard]] std::size_t other_bytes() const;
  [[nodiscard]] std::size_t other_coded_bytes() const;
};

ColumnReport report_columns(const kernels::Kernel& kernel, container::Input& input);

}  // namespace huff::analysis
