#pragma once

#include <string>

#include "cli/compare/comparison.hpp"
#include "cli/report/svg.hpp"

namespace huff::cli {

std::string comparison_text(const Comparison& comparison);
std::string comparison_json(const Comparison& comparison);
Panel comparison_chart(const Comparison& comparison);

}  // namespace huff::cli
