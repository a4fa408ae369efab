#include "cli/report/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <string>
#include <string_view>

#include "cli/compare/render.hpp"
#include "cli/report/table.hpp"
#include "huff/limits.hpp"

namespace huff::cli {
namespace {

std::string comparison_heading(const Comparison& comparison) {
  std::string text = printable(comparison.file) + ": " + counted(comparison.bytes, "byte") + "\n";
  if (comparison.is_sampled()) {
    text += wrapped(
        fmt::format("All figures are of a sample of {}: 1 MiB out of every {}. Use --full to measure all of it.",
                    counted(comparison.measured_bytes, "byte"), grouped(comparison.stride)));
  }
  if (!comparison.entropy) return text;
  return text + fmt::format("Order-0 bound: {} ({}), {:.3f} bits a byte\n", counted(comparison.bound_bytes, "byte"),
                            percent_text(comparison.bound_bytes, comparison.measured_bytes), *comparison.entropy);
}

/// A named method that gains nothing codes its blocks as `bytes` does, and so has the same ledger.
bool fell_back(const Comparison& comparison, const Result& row) {
  const auto bytes = std::ranges::find(comparison.results, "bytes", &Result::name);
  return &row > &*bytes && row.ledger == bytes->ledger;
}

std::string folded_rows(const Comparison& comparison) {
  std::string names;
  for (const Result& row : comparison.results) {
    if (fell_back(comparison, row)) names += (names.empty() ? "" : ", ") + row.name;
  }
  return names.empty() ? "" : wrapped("Left out, since they fell back to bytes: " + names + ".");
}

std::string result_section(const Comparison& comparison) {
  const auto speed = [&](double seconds) {
    return comparison.measured_bytes == 0 ? "-" : speed_text(comparison.measured_bytes, seconds);
  };
  Table table("lrrrrrr");
  table.add({"Method", "Bytes", "Ratio", "Bits/byte", "To bound", "Compress", "Decompress"});
  bool any_below = false;
  for (const Result& row : comparison.results) {
    if (fell_back(comparison, row)) continue;
    const auto over = static_cast<double>(comparison.over_bound(row));
    const auto bound = static_cast<double>(comparison.bound_bytes);
    table.add({row.name, grouped(row.compressed_bytes), percent_text(row.compressed_bytes, comparison.measured_bytes),
               decimal(comparison.bits_per_byte(row), 3), bound > 0 ? fmt::format("{:+.1f}%", 100 * over / bound) : "-",
               speed(row.compress_seconds), speed(row.decompress_seconds)});
    any_below = any_below || over < 0;
  }
  const bool shows_planes = std::ranges::any_of(comparison.results, [&](const Result& row) {
    return row.name.starts_with("planes") && !fell_back(comparison, row);
  });
  return table.text() + folded_rows(comparison) +
         fmt::format("The rows fast and best are -{} and -{}{}.\n", kFastestLevel, kBestLevel,
                     shows_planes ? "; the ledger gives the flags of planes" : "") +
         "Speeds are for one thread, in memory. Every round trip was verified.\n" +
         (any_below ? "A row beats the bound by using what it ignores: context, position or repeats.\n" : "");
}

/// What the name of a row does not tell.
std::string ledger_note(const Result& row) {
  std::string flags;
  for (const std::string flag : {"float", "delta", "big-endian"}) {
    if (row.command.find(flag) != std::string::npos) flags += (flags.empty() ? "" : " ") + flag;
  }
  return flags;
}

std::string ledger_section(const Comparison& comparison) {
  Table table("lrrrrl");
  table.add({"Ledger", "Entropy", "+ Redundancy", "+ Tables", "+ Framing"});
  for (const Result& row : comparison.results) {
    if (!row.ledger || fell_back(comparison, row)) continue;
    table.add({row.name, grouped(row.ledger->entropy), grouped(row.ledger->redundancy), grouped(row.ledger->tables),
               grouped(row.ledger->framing), ledger_note(row)});
  }
  return table.text();
}

/// The name as a shell must be given it, or a placeholder if it cannot be shown as it is.
std::string shell_word(const std::string& file) {
  if (file == "stdin" || printable(file) != file || file.find('\'') != std::string::npos) return "FILE";
  const bool is_plain = std::ranges::all_of(file, [](char c) {
    return std::isalnum(static_cast<unsigned char>(c)) != 0 ||
           std::string_view("._/+-").find(c) != std::string_view::npos;
  });
  // A bare word could be taken for a command, and a dash for an option.
  const std::string path = (file.starts_with('-') || file.find_first_of("./") == std::string::npos ? "./" : "") + file;
  return is_plain ? path : "'" + path + "'";
}

}  // namespace

std::string comparison_text(const Comparison& comparison) {
  const std::string advice =
      comparison.recommended ? comparison.results[*comparison.recommended].command + " " + shell_word(comparison.file)
                             : "leave it as it is; no method saves 1%";
  return comparison_heading(comparison) + "\n" + result_section(comparison) + "\n" + ledger_section(comparison) +
         "\nRecommended: " + advice + "\n";
}

}  // namespace huff::cli
