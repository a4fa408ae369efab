#include "cli/report/json.hpp"

#include <string>

#include "cli/compare/render.hpp"

namespace huff::cli {

std::string comparison_json(const Comparison& comparison) {
  Json json{
      {"file", comparison.file},
      {"bytes", comparison.bytes},
      {"sampled", comparison.is_sampled()},
      {"measured_bytes", comparison.measured_bytes},
      {"entropy", or_null(comparison.entropy)},
      {"bound_bytes", comparison.bound_bytes},
      {"recommended", comparison.recommended ? Json(comparison.results[*comparison.recommended].command) : Json()}};
  for (const Result& row : comparison.results) {
    Json ledger;
    if (row.ledger) {
      ledger = {{"entropy", row.ledger->entropy},
                {"redundancy", row.ledger->redundancy},
                {"tables", row.ledger->tables},
                {"framing", row.ledger->framing}};
    }
    json["results"].push_back(
        {{"name", row.name},
         {"command", row.command},
         {"compressed_bytes", row.compressed_bytes},
         {"ratio", static_cast<double>(comparison.measured_bytes) / static_cast<double>(row.compressed_bytes)},
         {"bits_per_byte", or_null(comparison.bits_per_byte(row))},
         {"bytes_over_bound", comparison.over_bound(row)},
         {"compress_mb_per_s", or_null(comparison.megabytes_per_second(row.compress_seconds))},
         {"decompress_mb_per_s", or_null(comparison.megabytes_per_second(row.decompress_seconds))},
         {"ledger", ledger}});
  }
  return json_line(json);
}

}  // namespace huff::cli
