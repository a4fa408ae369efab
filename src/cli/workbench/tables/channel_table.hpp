#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "workbench/channel.hpp"

namespace huff::cli {

constexpr std::size_t kMaxChannelSide = 1024;

struct ChannelTable {
  workbench::Channel rows;
  std::vector<std::string> inputs;  ///< Their labels, or x1, x2 and so on.
  std::vector<std::string> notes;   ///< One for each row that was left out.
};

/// Reads rows of probabilities from decoded text. They may have a label each, and titles and a header above them.
/// Throws BadTable.
ChannelTable read_channel_table(std::string_view text);

/// One row and nothing else. Throws BadTable for this `line`.
workbench::Distribution read_distribution(std::string_view text, std::size_t line);

}  // namespace huff::cli
