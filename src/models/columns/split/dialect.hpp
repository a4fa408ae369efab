#pragma once

#include <cstddef>
#include <cstdint>

#include "coder/workspace.hpp"

namespace huff::models::columns {

/// Which splitter takes a text, and with what parameters. It is a guess: every splitter is exact for any bytes.
struct Dialect {
  enum class Splitter : std::uint8_t {
    none,
    delimited,
    sql,
    fastq,
    json,
    xml,
    fixed_width,
    padded,
    words,
    digit_runs,
    sqlite
  };

  static constexpr std::size_t kMostWords = 32;

  Splitter splitter = Splitter::none;
  std::uint8_t separator = 0;
  std::uint8_t quote = 0;  ///< 0 if there is none.
  std::uint8_t line_end = '\n';
  std::uint8_t word_count = 0;  ///< In a padded line: from 2 to kMostWords.

  bool operator==(const Dialect&) const = default;
};

/// The dialects that a few samples of the text fit, the likeliest first. It stops after `most`. There is none for prose
/// or for bytes that are no text.
ArenaVector<Dialect> likely_dialects(Bytes text, std::size_t most, const Workspace& work);

/// Whether a sample of the range has pages of an SQLite database.
bool has_sqlite_pages(Bytes range, const Workspace& work);

/// Whether a few samples of the text show more columns than `limit`.
bool has_more_columns_than(std::size_t limit, Bytes text, const Dialect& dialect, const Workspace& work);

}  // namespace huff::models::columns
