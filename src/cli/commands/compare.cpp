#include <algorithm>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "cli/commands/commands.hpp"
#include "cli/compare/render.hpp"
#include "cli/report/reporter.hpp"
#include "cli/report/text.hpp"

namespace huff::cli {
namespace {

constexpr const char* kCompareHelp = R"(Usage: huff compare [OPTION]... [FILE]...
Compress, decompress and verify each FILE, or stdin, with every method of huff
and with zstd. Show where each compressed byte went, and recommend a command.

      --full             measure all of it, not a sample of at most 16 MiB
      --zstd-levels L,L  levels from 1 to 22, or none (1,3,19)
      --json             print one object a line
      --svg FILE         draw a chart; only -f lets it replace other data
  -q, --quiet            no progress bar

Example:
  huff compare model.bin --svg model.svg
)";

std::vector<int> parse_levels(const std::string& list) {
  std::vector<int> levels;
  if (list == "none") return levels;
  for (const std::string_view word : split(list, ',')) {
    const int level = parse_number(std::string(word), "each of --zstd-levels", 1, 22);
    if (std::ranges::count(levels, level) == 0) levels.push_back(level);
  }
  return levels;
}

}  // namespace

ExitStatus compare_command(Words words) {
  Arguments arguments(std::move(words));
  Reporter reporter(arguments);
  ComparisonPlan plan;
  arguments.flag("--full", plan.full);
  arguments.option("--zstd-levels", [&](const std::string& list) { plan.zstd_levels = parse_levels(list); });
  const Words operands = arguments.parse(kCompareHelp);
  plan.with_progress = reporter.wants_progress();

  return reporter.run(operands, [&](InputFile& input) {
    const Comparison comparison = compare(input, plan);
    return Rendered{comparison_text(comparison), comparison_json(comparison), comparison_chart(comparison)};
  });
}

}  // namespace huff::cli
