#include <fmt/format.h>

#include <cstddef>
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
  arguments.number("--max-order", max_order, 1, kMaxOrder);
  arguments.number("-T,--threads", threads, 0, kMaxThreads);
  arguments.flag("--symbols", with_symbols);
  const Words operands = arguments.parse(fmt::format(kAnalyzeHelp, kMaxOrder, kUsualMaxOrder));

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
