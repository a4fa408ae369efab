// Reads a channel's table by these rules, in this order. Whatever they leave out or assume gets a note.
//
// 1. Rows of words above the data are titles or the header. So is a first row of rising whole numbers that is no
//    distribution. "0 1" is one, and is the header only if it is unlike all of two or more rows below it.
// 2. The first column holds labels if the header has a corner above it, or it has no number, or the rows sum to 1 only
//    without it. Labels that are all numbers need a header.
// 3. Every other row is a distribution, or an error.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "workbench/theory/channel.hpp"

namespace huff::cli {

constexpr std::size_t kMaxChannelSide = 1024;

struct ChannelTable {
  workbench::Channel rows;
  std::vector<std::string> inputs;  ///< Their labels, or x1, x2 and so on.
  std::vector<std::string> notes;   ///< On what was left out or assumed.
};

/// Reads rows of probabilities from decoded text. Throws BadTable.
ChannelTable read_channel_table(std::string_view text);

/// One row and nothing else. Throws BadTable for this `line`.
workbench::Distribution read_distribution(std::string_view text, std::size_t line);

}  // namespace huff::cli
