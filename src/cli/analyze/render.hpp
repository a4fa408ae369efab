#pragma once

#include <string>

#include "analysis/analysis.hpp"
#include "analysis/column_report.hpp"
#include "cli/report/svg.hpp"

namespace huff::cli {

std::string analysis_text(const std::string& file, const analysis::Analysis& analysis, bool with_symbols);
std::string analysis_json(const std::string& file, const analysis::Analysis& analysis, bool with_symbols);
Panel analysis_chart(const std::string& file, const analysis::Analysis& analysis);

std::string columns_text(const std::string& file, const analysis::ColumnReport& report);
std::string columns_json(const std::string& file, const analysis::ColumnReport& report);

}  // namespace huff::cli
