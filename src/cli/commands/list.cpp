#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "cli/commands/commands.hpp"
#include "cli/files/input_file.hpp"
#include "cli/report/json.hpp"
#include "cli/report/text.hpp"
#include "cli/system/streams.hpp"

namespace huff::cli {
namespace {

constexpr const char* kListHelp = R"(Usage: huff list [OPTION]... [FILE.huf]...
Show sizes, ratio, frames and methods. The same as huff -l.
This reads only the headers; huff test checks the contents.

  -v, --verbose      list every block
      --json         print one object a line
  -r, --recursive    list the .huf files in directories

Example:
  huff list -v model.bin.huf
)";

struct MethodUse {
  std::string method;
  std::uint64_t blocks = 0;
  std::uint64_t bytes = 0;
};

struct Listing {
  std::string file;
  container::Totals totals;
  std::uint64_t block_count = 0;
  std::vector<MethodUse> methods;            ///< The most used first.
  std::vector<container::BlockInfo> blocks;  ///< Only if asked for.
};

Listing read_listing(InputFile& input, bool with_blocks) {
  Listing listing;
  listing.file = input.name();
  listing.totals = container::list(input, [&](const container::BlockInfo& block) {
    auto use = std::ranges::find(listing.methods, block.method, &MethodUse::method);
    if (use == listing.methods.end()) use = listing.methods.insert(use, {block.method});
    ++use->blocks;
    use->bytes += block.bytes;
    ++listing.block_count;
    if (with_blocks) listing.blocks.push_back(block);
  });
  std::ranges::stable_sort(listing.methods, std::greater{}, &MethodUse::bytes);
  return listing;
}

Json to_json(const Listing& listing, bool with_blocks) {
  const container::Totals& totals = listing.totals;
  Json json{{"file", listing.file},
            {"bytes", totals.bytes},
            {"compressed_bytes", totals.compressed_bytes},
            {"ratio", static_cast<double>(totals.bytes) / static_cast<double>(totals.compressed_bytes)},
            {"frames", totals.frames},
            {"block_count", listing.block_count},
            {"methods", Json::array()}};
  for (const MethodUse& use : listing.methods) {
    json["methods"].push_back({{"method", use.method}, {"blocks", use.blocks}, {"bytes", use.bytes}});
  }
  if (with_blocks) json["blocks"] = Json::array();
  for (const container::BlockInfo& block : listing.blocks) {
    json["blocks"].push_back({{"frame", block.frame},
                              {"offset", block.offset},
                              {"bytes", block.bytes},
                              {"compressed_bytes", block.compressed_bytes},
                              {"method", block.method}});
  }
  return json;
}

/// The models alone, without their parameters.
std::string model_names(const Listing& listing) {
  Words names;
  for (const MethodUse& use : listing.methods) {
    const std::string name = use.method.substr(0, use.method.find(' '));
    if (std::ranges::find(names, name) == names.end()) names.push_back(name);
  }
  return names.empty() ? "-" : fmt::format("{}", fmt::join(names, ","));
}

constexpr std::string_view kFileRow = "{:>14} {:>14} {:>8} {:>6}  {:<13} {}\n";
constexpr std::string_view kBlockRow = "{:>7} {:>5} {:>15} {:>10} {:>10} {:>8}  {}\n";

std::string file_row(const Listing& listing) {
  const container::Totals& totals = listing.totals;
  return fmt::format(kFileRow, grouped(totals.compressed_bytes), grouped(totals.bytes),
                     percent_text(totals.compressed_bytes, totals.bytes), grouped(totals.frames), model_names(listing),
                     printable(listing.file));
}

std::string block_rows(const Listing& listing) {
  std::string rows =
      "\n" + fmt::format(kBlockRow, "Block", "Frame", "At byte", "Compressed", "Original", "Ratio", "Method");
  for (const container::BlockInfo& block : listing.blocks) {
    rows += fmt::format(kBlockRow, block.number, block.frame, grouped(block.offset), grouped(block.compressed_bytes),
                        grouped(block.bytes), percent_text(block.compressed_bytes, block.bytes), block.method);
  }
  return rows;
}

}  // namespace

ExitStatus list_command(Words words) { return run_with_action(Action::list, std::move(words), kListHelp); }

ExitStatus list_files(const FileOptions& options, const Words& operands) {
  const bool with_blocks = options.verbosity == Verbosity::verbose;
  bool is_first = true;
  return for_each_file(operands, options.walk(), [&](const Operand& operand) {
    InputFile input(operand);
    input.refuse_terminal(options.force);
    const Listing listing = read_listing(input, with_blocks);
    if (options.json) {
      print_json(to_json(listing, with_blocks));
      return;
    }
    if (is_first || with_blocks) {
      print((is_first ? "" : "\n") +
            fmt::format(kFileRow, "Compressed", "Original", "Ratio", "Frames", "Methods", "File"));
    }
    is_first = false;
    print(file_row(listing) + (listing.blocks.empty() ? "" : block_rows(listing)));
  });
}

}  // namespace huff::cli
