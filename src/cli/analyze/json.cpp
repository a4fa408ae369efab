#include "cli/report/json.hpp"

#include <string>

#include "cli/analyze/render.hpp"

namespace huff::cli {

std::string analysis_json(const std::string& file, const analysis::Analysis& analysis, bool with_symbols) {
  Json json{{"file", file},
            {"bytes", analysis.bytes},
            {"entropy", or_null(analysis.orders[0].entropy)},
            {"bound_bytes", analysis.bound_bytes},
            {"huffman", or_null(analysis.orders[0].huffman)},
            {"huffman_bytes", analysis.huffman_bytes},
            {"default_bytes", analysis.default_bytes},
            {"default_sampled", analysis.is_default_sampled()},
            {"default_measured_bytes", analysis.default_measured_bytes},
            {"conditional_entropy", or_null(analysis.conditional_entropy)},
            {"min_entropy", or_null(analysis.min_entropy)},
            {"mean", or_null(analysis.mean)},
            {"chi_square", or_null(analysis.chi_square)},
            {"chi_square_p", or_null(analysis.chi_square_p)},
            {"monte_carlo_pi", or_null(analysis.monte_carlo_pi)},
            {"serial_correlation", or_null(analysis.serial_correlation)}};
  for (const analysis::OrderReport& row : analysis.orders) {
    json["orders"].push_back({{"order", row.order},
                              {"distinct", row.distinct},
                              {"entropy", or_null(row.entropy)},
                              {"huffman", or_null(row.huffman)},
                              {"with_table", or_null(row.with_table)},
                              {"too_short", row.too_short},
                              {"partial", row.partial},
                              {"covered_bytes", row.tuples * row.order}});
  }
  json["profile"] = {{"window_bytes", analysis.profile.window}, {"entropy", analysis.profile.entropy}};
  if (with_symbols) {
    json["symbols"] = Json::array();
    for (const analysis::SymbolReport& symbol : analysis.symbols) {
      json["symbols"].push_back({{"symbol", symbol.value},
                                 {"count", symbol.count},
                                 {"probability", symbol.probability},
                                 {"information", symbol.information},
                                 {"codeword", symbol.codeword}});
    }
  }
  return json_line(json);
}

}  // namespace huff::cli
