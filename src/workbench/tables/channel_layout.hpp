// Which rows of a channel's table are its header, and whether its rows have labels. channel_table.hpp lists the rules.
#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <vector>

#include "workbench/tables/rows.hpp"

namespace huff::cli {

constexpr std::size_t kMaxChannelTitles = 20;
constexpr double kSumTolerance = 1e-6;

struct ChannelLayout {
  std::span<const Row> data;
  bool has_labels;
  std::vector<std::string> notes;
};

/// Whether these cells are all numbers, none is negative, and they sum to 1.
bool is_distribution(std::span<const Cell> cells);

/// Takes the empty columns out of `rows`, of which there is at least one, and joins the words of each label.
ChannelLayout choose_channel_layout(std::span<Row> rows, char separator);

}  // namespace huff::cli
