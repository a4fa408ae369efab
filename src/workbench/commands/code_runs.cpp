#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "cli/report/json.hpp"
#include "cli/report/table.hpp"
#include "cli/report/text.hpp"
#include "cli/system/streams.hpp"
#include "codes/entropy.hpp"
#include "workbench/commands/commands.hpp"
#include "workbench/inputs/codewords.hpp"
#include "workbench/theory/design.hpp"

namespace huff::cli {
namespace {

constexpr const char* kRunsHelp = R"(Usage: huff code runs [--mark C] [--json] [PIXELS]
Show run-length coding on a line of two kinds of characters, or on stdin: the
gaps before the marks, their Huffman code, and its cost beside the entropy.

  --mark C    the character that ends a gap (the rarer one)

Example:
  huff code runs --mark s wwwswwsswwwwswswwwwwwswwwwwws
)";

struct RunReport {
  struct Entry {
    std::size_t gap;
    std::size_t count;
    std::string codeword;
  };

  std::string mark;
  std::size_t pixels = 0;
  std::vector<std::size_t> gaps;
  std::size_t trailing = 0;
  std::vector<Entry> code;
  std::size_t bits = 0;
  std::optional<double> bits_per_pixel;  ///< Of the pixels up to the last mark.
  double entropy = 0;
};

std::string choose_mark(const std::vector<std::string_view>& pixels, const std::optional<std::string>& given) {
  if (pixels.empty()) throw UsageError("there are no pixels");
  if (given && characters(*given).size() != 1) throw UsageError("--mark must be one character, not " + excerpt(*given));
  if (given && std::ranges::count(pixels, *given) == 0 && std::ranges::count(pixels, pixels[0]) < std::ssize(pixels))
    throw Failure("the mark " + excerpt(*given) + " is not among the pixels");
  std::map<std::string_view, std::size_t> counts;
  if (given) counts[*given] = 0;
  for (std::size_t i = 0; i < pixels.size(); ++i) {
    ++counts[pixels[i]];
    if (counts.size() > 2)
      throw Failure(
          fmt::format("at position {}, {} is neither the mark nor the background", grouped(i + 1), excerpt(pixels[i])));
  }
  return given.value_or(
      std::string(std::ranges::min_element(counts, {}, [](const auto& entry) { return entry.second; })->first));
}

RunReport report_runs(const std::string& text, const std::optional<std::string>& mark) {
  const std::vector<std::string_view> pixels = characters(text);
  RunReport report;
  report.mark = choose_mark(pixels, mark);
  report.pixels = pixels.size();
  std::map<std::size_t, std::size_t> counts;
  for (const std::string_view pixel : pixels) {
    if (pixel == report.mark) {
      ++counts[report.gaps.emplace_back(std::exchange(report.trailing, 0))];
    } else {
      ++report.trailing;
    }
  }
  report.entropy = codes::entropy(std::array{report.gaps.size(), pixels.size() - report.gaps.size()});
  if (counts.empty()) return report;

  std::vector<double> weights;
  weights.reserve(counts.size());
  for (const auto& [gap, count] : counts) weights.push_back(static_cast<double>(count));
  const workbench::Design design = workbench::design_code(weights, {});
  for (const auto& [gap, count] : counts) {
    report.code.push_back({gap, count, design.codewords[report.code.size()]});
    report.bits += count * report.code.back().codeword.size();
  }
  report.bits_per_pixel = static_cast<double>(report.bits) / static_cast<double>(pixels.size() - report.trailing);
  return report;
}

std::string runs_text(const RunReport& report) {
  const std::string text =
      fmt::format("{}, {} of them {}\n", counted(report.pixels, "pixel"), grouped(report.gaps.size()),
                  excerpt(report.mark)) +
      wrapped(report.gaps.empty() ? "Gaps: none" : fmt::format("Gaps: {}", fmt::join(report.gaps, " "))) +
      fmt::format("Trailing run, not coded: {}\n", grouped(report.trailing));
  Table code("rrl");
  code.add({"Gap", "Count", "Codeword"});
  for (const auto& [gap, count, codeword] : report.code)
    code.add({std::to_string(gap), grouped(count), codeword.empty() ? "(empty)" : codeword});
  Table figures("lrl");
  if (report.bits_per_pixel) {
    figures.add({"Coded gaps", decimal(report.bits_per_pixel, 4),
                 fmt::format("bits a pixel: {} for {}, without the table", counted(report.bits, "bit"),
                             counted(report.pixels - report.trailing, "pixel"))});
  }
  figures.add({"Entropy", decimal(report.entropy, 4), "bits a pixel, if pixels are independent"});
  return text + (report.code.empty() ? "" : "\n" + code.text()) + "\n" + figures.text();
}

Json runs_json(const RunReport& report) {
  Json code = Json::array();
  for (const auto& [gap, count, codeword] : report.code)
    code.push_back({{"gap", gap}, {"count", count}, {"codeword", codeword}});
  return {{"mark", report.mark},
          {"pixels", report.pixels},
          {"gaps", report.gaps},
          {"trailing", report.trailing},
          {"code", code},
          {"bits", report.bits},
          {"bits_per_pixel", or_null(report.bits_per_pixel)},
          {"entropy", report.entropy}};
}

}  // namespace

ExitStatus code_runs_command(Words words) {
  Arguments arguments(std::move(words));
  std::optional<std::string> mark;
  bool json = false;
  arguments.option("--mark", mark);
  arguments.flag("--json", json);
  const std::string text = text_operand(arguments.parse(kRunsHelp));
  const RunReport report = report_runs(text, mark);
  print(json ? json_line(runs_json(report)) : runs_text(report));
  return ExitStatus::success;
}

}  // namespace huff::cli
