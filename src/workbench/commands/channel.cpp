#include <fmt/format.h>

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <utility>

#include "cli/report/json.hpp"
#include "cli/report/table.hpp"
#include "cli/report/text.hpp"
#include "cli/system/streams.hpp"
#include "codes/entropy.hpp"
#include "workbench/commands/commands.hpp"
#include "workbench/tables/channel_table.hpp"
#include "workbench/tables/number.hpp"
#include "workbench/tables/table_file.hpp"

namespace huff::cli {
namespace {

constexpr const char* kChannelHelp = R"(Usage: huff channel [OPTION]... ROW...
Find the capacity of a discrete memoryless channel, and the input distribution
that reaches it, by Blahut-Arimoto. Each ROW is p(y|x) for one input x.

  --table FILE     read the rows, up to 1,024 by 1,024, from CSV or the like
  --encoding NAME  of the table, such as cp1251 or shift-jis
  --input "P P"    also give the mutual information for this distribution
  --tolerance T    in bits, from 1e-12 to 0.1 (1e-9)
  --json           print one object

Example:
  huff channel "0.9 0.1" "0.1 0.9" --input "1/4 3/4"
)";

struct ChannelReport {
  struct Chosen {
    workbench::Distribution input;
    double mutual_information;
    double input_entropy;
    double output_entropy;
  };

  ChannelTable table;
  double tolerance;
  workbench::Capacity capacity;
  std::optional<Chosen> chosen;

  [[nodiscard]] bool has_converged() const { return capacity.at_most - capacity.at_least <= tolerance; }
};

ChannelTable channel_of_operands(const Words& operands) {
  if (operands.size() > kMaxChannelSide) throw UsageError("there is a limit of " + counted(kMaxChannelSide, "row"));
  ChannelTable table;
  try {
    for (const std::string& text : operands) {
      const std::size_t number = table.rows.size() + 1;
      const std::size_t size = table.rows.emplace_back(read_distribution(text, number)).size();
      if (size != table.rows[0].size())
        throw BadTable(number,
                       fmt::format("it has {}, but row 1 has {}", counted(size, "number"), table.rows[0].size()));
      table.inputs.push_back("x" + std::to_string(number));
    }
  } catch (const BadTable& bad) {
    throw UsageError(bad.located("row"));
  }
  return table;
}

ChannelReport::Chosen report_input(const workbench::Channel& channel, const std::string& text) {
  try {
    const workbench::Distribution input = read_distribution(text, 0);
    if (input.size() != channel.size())
      throw BadTable(0,
                     fmt::format("it has {} for {}", counted(input.size(), "number"), counted(channel.size(), "row")));
    return {input, workbench::mutual_information(channel, input), codes::entropy(input),
            codes::entropy(workbench::output_distribution(channel, input))};
  } catch (const BadTable& bad) {
    throw UsageError(std::string("--input: ") + bad.what());
  }
}

std::string channel_text(const ChannelReport& report) {
  const workbench::Capacity& capacity = report.capacity;
  Table inputs("lrr");
  inputs.add({"Input", "Best p(x)", report.chosen ? "Given p(x)" : ""});
  for (std::size_t x = 0; x < capacity.input.size(); ++x) {
    inputs.add({symbol_text(report.table.inputs[x]), decimal(capacity.input[x], 6),
                report.chosen ? decimal(report.chosen->input[x], 6) : ""});
  }
  Table figures("lrl");
  figures.add({"Capacity", decimal(capacity.at_least, 6),
               fmt::format("bits a use, within {:.2g} after {}",
                           std::max(report.tolerance, capacity.at_most - capacity.at_least),
                           counted(capacity.iterations, "iteration"))});
  if (report.chosen) {
    figures.add({"Mutual information", decimal(report.chosen->mutual_information, 6), "for the given p(x)"});
    figures.add({"Input entropy H(X)", decimal(report.chosen->input_entropy, 6)});
    figures.add({"Output entropy H(Y)", decimal(report.chosen->output_entropy, 6)});
  }
  return inputs.text() + "\n" + figures.text();
}

Json channel_json(const ChannelReport& report) {
  Json json{{"capacity", report.capacity.at_least},
            {"upper_bound", report.capacity.at_most},
            {"tolerance", report.tolerance},
            {"converged", report.has_converged()},
            {"iterations", report.capacity.iterations},
            {"inputs", report.table.inputs},
            {"input_distribution", report.capacity.input}};
  if (report.chosen) {
    json["mutual_information"] = report.chosen->mutual_information;
    json["input_entropy"] = report.chosen->input_entropy;
    json["output_entropy"] = report.chosen->output_entropy;
  }
  return json;
}

}  // namespace

ExitStatus channel_command(Words words) {
  Arguments arguments(std::move(words));
  std::optional<std::string> input;
  ChannelReport report{{}, 1e-9, {}, {}};
  bool json = false;
  TableFile table(arguments);
  arguments.option("--input", input);
  arguments.option("--tolerance", [&](const std::string& text) {
    report.tolerance = read_number(text).value_or(Number{}).value();
    if (!(report.tolerance >= 1e-12 && report.tolerance <= 0.1))
      throw UsageError("--tolerance must be from 1e-12 to 0.1, not " + excerpt(text));
  });
  arguments.flag("--json", json);
  const Words operands = arguments.parse(kChannelHelp);
  if (operands.empty() != table.is_given())
    throw UsageError(R"(give either rows, as in "0.9 0.1" "0.1 0.9", or --table FILE)");

  report.table = table.is_given() ? table.read(read_channel_table) : channel_of_operands(operands);
  if (input) report.chosen = report_input(report.table.rows, *input);
  report.capacity = workbench::channel_capacity(report.table.rows, report.tolerance);
  if (!report.has_converged()) log_warning("the iteration stopped at its limit of work, short of the tolerance");
  print(json ? json_line(channel_json(report)) : channel_text(report));
  return ExitStatus::success;
}

}  // namespace huff::cli
