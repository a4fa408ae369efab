#pragma once

#include <cstddef>
#include <cstdint>

#include "coder/workspace.hpp"

namespace huff::models::columns {

/// Which splitter takes a text, and with what parameters. It is a guess: every splitter is exact for any bytes.
struct Dialect {
  enum class Splitter : std::uint8_t { none, delimited, sql, fastq, json, xml, fixed_width, words, digit_runs };

  Splitter splitter = Splitter::none;
  std::uint8_t separator = 0;
  std::uint8_t quote = 0;  ///< 0 if there is none.

  bool operator==(const Dialect&) const = default;
};

/// Whether these are the counts of text. It may have colour codes, and some padding of zeros as in a tar.
bool may_be_text(const kernels::Histogram& counts);

/// The dialects that a few samples of the text fit, the likeliest first. It stops after `most`. There is none for prose
/// or for bytes that are no text.
ArenaVector<Dialect> likely_dialects(Bytes text, std::size_t most, const Workspace& work);

}  // namespace huff::models::columns
