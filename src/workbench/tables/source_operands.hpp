#pragma once

#include <span>
#include <string>

#include "workbench/tables/source_table.hpp"

namespace huff::cli {

/// Reads operands that are all SYMBOL=WEIGHT or all weights. One operand may list several, as "a=5,b=3" does. The lines
/// of the table and of a BadTable are the numbers of the operands.
SourceTable read_source_operands(std::span<const std::string> operands);

}  // namespace huff::cli
