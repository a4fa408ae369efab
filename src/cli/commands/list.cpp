#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <utility>
#include <vector>

#include "cli/commands/commands.hpp"
#include "cli/commands/restore.hpp"
#include "cli/files/input_file.hpp"
#include "cli/files/spool.hpp"
#include "cli/report/json.hpp"
#include "cli/report/text.hpp"
#include "cli/system/streams.hpp"

namespace huff::cli {
namespace {

constexpr const char* kListHelp = R"(Usage: huff list [OPTION]... [FILE.huf]...
Show sizes, ratio, frames, methods and what a file needs. The same as huff -l.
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
  container::Listed totals;
  std::uint64_t block_count = 0;
  std::vector<MethodUse> methods;  ///< The most used first.
};

Listing read_listing(const FileOptions& options, InputFile& input,
                     const std::function<void(const container::BlockInfo&)>& on_block) try {
  Listing listing;
  listing.file = input.name();
  std::unordered_map<std::string, std::size_t> places;
  listing.totals = container::list(input, [&](const container::BlockInfo& block) {
    const auto [place, is_new] = places.try_emplace(block.method, places.size());
    MethodUse& use = is_new ? listing.methods.emplace_back(MethodUse{block.method}) : listing.methods[place->second];
    ++use.blocks;
    use.bytes += block.bytes;
    ++listing.block_count;
    on_block(block);
  });
  std::ranges::stable_sort(listing.methods, std::greater{}, &MethodUse::bytes);
  return listing;
} catch (const Error& error) {
  throw failure_from(error, options, input, false);
}

/// An object that is still open.
std::string json_start(const Listing& listing) {
  const container::Totals& totals = listing.totals;
  Json json{{"file", listing.file},
            {"bytes", totals.bytes},
            {"compressed_bytes", totals.compressed_bytes},
            {"ratio", static_cast<double>(totals.bytes) / static_cast<double>(totals.compressed_bytes)},
            {"frames", totals.frames},
            {"block_count", listing.block_count},
            {"reach", listing.totals.reach},
            {"patch_from", Json::array()},
            {"parity_percent", listing.totals.parity.percent},
            {"parity_bytes", listing.totals.parity.bytes},
            {"dictionaries", Json::array()},
            {"methods", Json::array()}};
  for (const container::DictionaryId id : listing.totals.dictionaries)
    json["dictionaries"].push_back(container::id_text(id));
  for (const auto& [size, hash] : listing.totals.bases) {
    json["patch_from"].push_back({{"bytes", size}, {"hash", fmt::format("{:016x}", hash)}});
  }
  for (const MethodUse& use : listing.methods) {
    json["methods"].push_back({{"method", use.method}, {"blocks", use.blocks}, {"bytes", use.bytes}});
  }
  std::string text = json_text(json);
  text.pop_back();
  return text;
}

std::string block_json(const container::BlockInfo& block) {
  return fmt::format(R"({}{{"frame":{},"offset":{},"bytes":{},"compressed_bytes":{},"method":{}}})",
                     block.number > 1 ? "," : "", block.frame, block.offset, block.bytes, block.compressed_bytes,
                     json_string(block.method));
}

/// The models alone, without their parameters.
std::string model_names(const Listing& listing) {
  Words names;
  for (const MethodUse& use : listing.methods) {
    const std::string name = use.method.substr(0, use.method.find_first_of(" :"));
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

/// Lines on what it has and needs beyond the usual.
std::string needs_text(const container::Listed& listed) {
  std::string text;
  if (listed.parity.bytes > 0) {
    text += fmt::format("  has {}% parity for --repair, in {}\n", listed.parity.percent,
                        counted(listed.parity.bytes, "byte"));
  }
  if (listed.reach > std::uint64_t{1} << kDefaultReachLog) {
    const std::uint64_t memory = std::min(listed.reach, listed.bytes);
    text += fmt::format("  needs up to {} of memory for far copies, which reach back {}\n", size_text(memory),
                        size_text(listed.reach));
  }
  for (const auto& [size, hash] : listed.bases) {
    text +=
        fmt::format("  needs --patch-from with the file of {} whose hash is {:016x}\n", counted(size, "byte"), hash);
  }
  for (const container::DictionaryId id : listed.dictionaries)
    text += "  needs -D with the dictionary " + container::id_text(id) + "\n";
  return text;
}

std::string block_row(const container::BlockInfo& block) {
  const std::string header = block.number > 1 ? ""
                                              : "\n" + fmt::format(kBlockRow, "Block", "Frame", "At byte", "Compressed",
                                                                   "Original", "Ratio", "Method");
  return header + fmt::format(kBlockRow, block.number, block.frame, grouped(block.offset),
                              grouped(block.compressed_bytes), grouped(block.bytes),
                              percent_text(block.compressed_bytes, block.bytes), block.method);
}

void print_json(const Listing& listing, Spool* blocks) {
  if (blocks == nullptr) return print(json_start(listing) + "}\n");
  print(json_start(listing) + R"(,"blocks":[)");
  blocks->print();
  print("]}\n");
}

}  // namespace

ExitStatus list_command(Words words) { return run_with_action(Action::list, std::move(words), kListHelp); }

ExitStatus list_files(const FileOptions& options, const Words& operands) {
  const bool with_blocks = options.verbosity == Verbosity::verbose;
  bool is_first = true;
  return for_each_file(operands, options.walk(), [&](const Operand& operand) {
    InputFile input(operand);
    input.refuse_terminal(options.force);
    // The totals come first, and a damaged file prints nothing. So the blocks wait, outside memory if they are many.
    Spool blocks(true);
    const Listing listing = read_listing(options, input, [&](const container::BlockInfo& block) {
      if (with_blocks) blocks.write_text(options.json ? block_json(block) : block_row(block));
    });
    if (options.json) {
      print_json(listing, with_blocks ? &blocks : nullptr);
    } else {
      const std::string head = fmt::format(kFileRow, "Compressed", "Original", "Ratio", "Frames", "Methods", "File");
      if (is_first || with_blocks) print((is_first ? "" : "\n") + head);
      print(file_row(listing) + needs_text(listing.totals));
      blocks.print();
    }
    is_first = false;
    if (listing.totals.early_end) throw failure_from(*listing.totals.early_end, options, input, false);
  });
}

}  // namespace huff::cli
