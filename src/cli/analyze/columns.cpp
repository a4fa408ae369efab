// The report of `analyze --columns`, as text and as JSON.
#include <fmt/format.h>

#include <array>
#include <cstddef>
#include <string>

#include "cli/analyze/render.hpp"
#include "cli/report/json.hpp"
#include "cli/report/table.hpp"
#include "cli/report/text.hpp"

namespace huff::cli {
namespace {

const char* coding_name(const analysis::ColumnRow& row) {
  constexpr std::array kNames{"shared", "text", "numbers", "dictionary", "sizes"};
  return kNames.at(static_cast<std::size_t>(row.coding));
}

/// Null for text, and for a dictionary of it.
const char* meaning_name(const analysis::ColumnRow& row) {
  constexpr std::array<const char*, 8> kNames{nullptr, "decimal", "pattern",     "float",
                                              "time",  "address", "hexadecimal", "binary"};
  return kNames.at(static_cast<std::size_t>(row.meaning));
}

/// Users count columns from 1.
std::string coding_text(const analysis::ColumnRow& row, std::size_t number) {
  const char* const name = row.coding == models::columns::Coding::numbers && meaning_name(row) != nullptr
                               ? meaning_name(row)
                               : coding_name(row);
  if (!row.predicted_from) return name;
  if (*row.predicted_from == number) return fmt::format("{} by last", name);
  return fmt::format("{} by {}", name, *row.predicted_from + 1);
}

std::string cell_of(const std::string& text, std::size_t width) { return shortened(symbol_text(text), width); }

}  // namespace

std::string columns_text(const std::string& file, const analysis::ColumnReport& report) {
  const std::string title =
      fmt::format("{}: {}{}{}", printable(file), report.is_whole_input ? "" : "the first ",
                  counted(report.bytes, "byte"), report.is_from_utf16 ? " of its text in UTF-8" : "");
  if (report.columns.empty()) return title + ", in which huff finds no columns\n";

  Table table("rlllrrrrr");
  table.add({"#", "after", "example", "coding", "values", "bytes", "coded", "bits", "entropy"});
  for (std::size_t i = 0; i < report.columns.size(); ++i) {
    const analysis::ColumnRow& row = report.columns[i];
    const double bits = 8 * static_cast<double>(row.coded_bytes) / static_cast<double>(row.values);
    table.add({std::to_string(i + 1), cell_of(row.glue, 12), cell_of(row.example, 20), coding_text(row, i),
               grouped(row.values), grouped(row.bytes), grouped(row.coded_bytes), decimal(bits, 2),
               decimal(row.entropy, 2)});
  }
  table.add({"", "", "", "glue and shared", "", grouped(report.other_bytes()), grouped(report.other_coded_bytes())});
  table.add({"", "", "", "all", "", grouped(report.bytes), grouped(report.coded_bytes)});
  return fmt::format("{}, coded in {} ({})\n\n{}\n{}", title, grouped(report.coded_bytes),
                     percent_text(report.coded_bytes, report.bytes), table.text(),
                     wrapped("Bits and entropy are for one value. \"By\" names the column that predicts it, or its own "
                             "last value. Glue is the fixed text between values. Short lists of strings are shared: "
                             "they are coded with the glue. The last column takes the values that fit no other."));
}

std::string columns_json(const std::string& file, const analysis::ColumnReport& report) {
  Json json{{"file", file},
            {"bytes", report.bytes},
            {"whole_input", report.is_whole_input},
            {"from_utf16", report.is_from_utf16},
            {"coded_bytes", report.coded_bytes},
            {"other_bytes", report.other_bytes()},
            {"other_coded_bytes", report.other_coded_bytes()},
            {"columns", Json::array()}};
  for (const analysis::ColumnRow& row : report.columns) {
    json["columns"].push_back({{"column", json["columns"].size() + 1},
                               {"after", row.glue},
                               {"example", row.example},
                               {"coding", coding_name(row)},
                               {"meaning", meaning_name(row) != nullptr ? Json(meaning_name(row)) : Json()},
                               {"predicted_from", row.predicted_from ? Json(*row.predicted_from + 1) : Json()},
                               {"values", row.values},
                               {"distinct", row.distinct},
                               {"bytes", row.bytes},
                               {"coded_bytes", row.coded_bytes},
                               {"entropy", row.entropy}});
  }
  return json_line(json);
}

}  // namespace huff::cli
