#include "cli/report/reporter.hpp"

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "cli/files/output_file.hpp"
#include "cli/files/probe.hpp"
#include "cli/system/process.hpp"
#include "cli/system/streams.hpp"

namespace huff::cli {
namespace {

/// Drawing a chart again should need no -f. Only an earlier chart or an empty file is replaced without it.
bool holds_nothing_of_value(const std::string& path) { return is_empty_or_starts_with(path, kChartSignature); }

}  // namespace

Reporter::Reporter(Arguments& arguments) {
  arguments.flag("--json", json_);
  arguments.option("--svg", chart_path_);
  arguments.flag("-f,--force", force_);
  arguments.flag("-q,--quiet,--no-progress", quiet_);
}

ExitStatus Reporter::run(const Words& operands, const std::function<Rendered(InputFile&)>& measure) const {
  const bool chart_takes_stdout = chart_path_ == "-";
  if (chart_takes_stdout && json_) throw UsageError("--json and --svg - cannot share stdout");
  if (chart_path_ && chart_path_->empty()) throw UsageError("the name for --svg is empty");
  if (operands.empty() && is_terminal(Stream::input)) throw UsageError("name a file, or pipe data in");
  std::optional<OutputFile> chart;  // Opened first, so that a bad path fails before the work.
  if (chart_path_)
    chart.emplace(OutputFile::Target{*chart_path_, true, force_ || holds_nothing_of_value(*chart_path_)});

  std::vector<Panel> panels;
  bool is_first = true;
  const ExitStatus status = for_each_file(with_wildcards_expanded(operands), {}, [&](const Operand& operand) {
    InputFile input(operand);
    if (chart && chart->would_overwrite(input)) {
      chart.reset();
      throw Failure(input.name() + " is also the name for --svg, so no chart is drawn");
    }
    Rendered report = measure(input);
    if (!chart_takes_stdout) print(json_ ? report.json : (is_first ? "" : "\n") + report.text);
    if (chart && report.panel) panels.push_back(std::move(*report.panel));
    is_first = false;
  });
  if (!chart || panels.empty()) return status;
  const std::string document = svg_document(panels);
  chart->write({reinterpret_cast<const std::uint8_t*>(document.data()), document.size()});
  chart->commit(false);
  return status;
}

}  // namespace huff::cli
