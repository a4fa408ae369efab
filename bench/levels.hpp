#pragma once

#include <array>
#include <span>
#include <string>
#include <vector>

#include "huff/limits.hpp"

namespace huff::bench {

/// Levels that are meant to give the same size.
struct Rivals {
  int huff;
  int zstd;
};
inline constexpr std::array<Rivals, 4> kRivals{{{kFastestLevel, 1}, {kDefaultLevel, 3}, {7, 9}, {kBestLevel, 19}}};

struct Figures {
  double size;         ///< As a share of the original.
  double compression;  ///< In bytes a second.
  double decompression;
};

struct Row {
  std::string program;
  int level;
  std::vector<Figures> files;

  [[nodiscard]] std::string name() const { return program + " -" + std::to_string(level); }
};

/// In Markdown: huff's own levels, and then as multiples of their rivals.
std::string levels_tables(std::span<const Row> rows);

/// Size against the speed of each direction.
std::string levels_chart(std::span<const Row> rows);

}  // namespace huff::bench
