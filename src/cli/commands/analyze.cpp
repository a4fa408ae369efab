#include <fmt/format.h>

#include <cstddef>
#include <optional>
#include <string>
#include <utility>

#include "cli/analyze/render.hpp"
#include "cli/commands/commands.hpp"
#include "cli/report/reporter.hpp"
#include "huff/limits.hpp"

namespace huff::cli {
namespace {

/// Its tables may take this much, whoever fills them.
constexpr container::MemoryNeed kMemoryOfAThread{256 << 20, 1024 << 20};

constexpr int kUsualMaxOrder = 4;

constexpr const char* kAnalyzeHelp = R"(Usage: huff analyze [OPTION]... [FILE]...
Show how compressible each FILE, or stdin, is: its entropy by order and along
its length, what huff's default makes of it, and ent's tests of randomness.
It takes one pass and under 512 MiB.

      --max-order K  count blocks of up to K bytes, from 1 to {} ({})
      --symbols      list each byte value with its count and codeword
      --columns      instead, show what each column of structured text takes
      --json         print one object a line
      --svg FILE     draw a chart; only -f lets it replace other data
  -T, --threads N    it uses up to two; 0 stands for every core (0)
  -q, --quiet        no progress bar

Example:
  huff analyze firmware.bin --svg firmware.svg
)";

}  // namespace

ExitStatus analyze_command(Words words) {
  Arguments arguments(std::move(words));
  Reporter reporter(arguments);
  int max_order = kUsualMaxOrder;
  int threads = 0;
  bool with_symbols = false;
  bool by_columns = false;
  arguments.number("--max-order", max_order, 1, kMaxOrder);
  arguments.number("-T,--threads", threads, 0, kMaxThreads);
  arguments.flag("--symbols", with_symbols);
  arguments.flag("--columns", by_columns);
  const Words operands = arguments.parse(fmt::format(kAnalyzeHelp, kMaxOrder, kUsualMaxOrder));

  if (by_columns && (with_symbols || max_order != kUsualMaxOrder || reporter.wants_a_chart())) {
    throw UsageError("--columns does not go with --max-order, --symbols or --svg");
  }
  if (by_columns) {
    return reporter.run(operands, [&](InputFile& input) {
      container::Input bytes(input);
      const analysis::ColumnReport report = analysis::report_columns(chosen_kernel(), bytes);
      return Rendered{columns_text(input.name(), report), columns_json(input.name(), report), std::nullopt};
    });
  }
  return reporter.run(operands, [&](InputFile& input) {
    input.show_progress(reporter.wants_progress());
    const analysis::Analysis result =
        analysis::analyze(engine_with(threads, kMemoryOfAThread), input, static_cast<std::size_t>(max_order));
    input.hide_progress();
    const std::string& file = input.name();
    return Rendered{analysis_text(file, result, with_symbols), analysis_json(file, result, with_symbols),
                    analysis_chart(file, result)};
  });
}

}  // namespace huff::cli
