// Where the data of a source table begins and ends: below its titles and header, and above its total.
#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <vector>

#include "workbench/tables/rows.hpp"
#include "workbench/tables/source_layout.hpp"
#include "workbench/tables/source_table.hpp"

namespace huff::cli {

/// How many of the first rows lie above the data. Each gets a note, as does a first row of data that may be a title.
std::size_t count_titles(const SourceLayout& layout, std::span<const Row> top, std::vector<std::string>& notes);

/// Leaves out a last row that is the total. It gets a note, as does a row that may be a total and stays.
void drop_total(SourceTable& table);

}  // namespace huff::cli
