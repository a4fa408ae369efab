#pragma once

#include <string>

#include "analysis/analysis.hpp"
#include "cli/report/svg.hpp"

namespace huff::cli {

std::string analysis_text(const std::string& file, const analysis::Analysis& analysis, bool with_symbols);
std::string analysis_json(const std::string& file, const analysis::Analysis& analysis, bool with_symbols);
Panel analysis_chart(const std::string& file, const analysis::Analysis& analysis);

}  // namespace huff::cli
