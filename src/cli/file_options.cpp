#include "cli/file_options.hpp"

#include <algorithm>
#include <climits>
#include <optional>
#include <string>
#include <string_view>
#include <variant>

#include "cli/report/text.hpp"
#include "cli/system/paths.hpp"
#include "cli/system/streams.hpp"
#include "huff/huff.hpp"

namespace huff::cli {
namespace {

std::string name_of_a_file(const std::string& path, const std::string& option) {
  if (path.empty() || path == "-") throw UsageError(option + " needs the name of a file");
  return path;
}

}  // namespace

void FileOptions::declare(Arguments& arguments, std::optional<std::string_view> fixed_method) {
  // -d and -z do not override -t, -l, --train or --repair.
  const auto set_direction = [this](Action direction) {
    if (action == Action::compress || action == Action::decompress) action = direction;
  };
  arguments.flag("-z,--compress", [=] { set_direction(Action::compress); });
  arguments.flag("-d,--decompress,--uncompress", [=] { set_direction(Action::decompress); });
  arguments.flag("-t,--test", [this] { action = Action::test; });
  arguments.flag("-l,--list", [this] { action = Action::list; });
  arguments.flag("--repair", [this] { action = Action::repair; });
  arguments.flag("--train", [this] { action = Action::train; });

  arguments.flag("-c,--stdout,--to-stdout", [this] { output = "-"; });
  arguments.option("-o,--output", [this](const std::string& path) {
    if (path.empty()) throw UsageError("the name for -o is empty");
    output = path;
  });
  arguments.option("--output-dir", [this](const std::string& path) {
    if (path.empty()) throw UsageError("the name for --output-dir is empty");
    output_folder = path;
  });
  arguments.option("-S,--suffix", [this](const std::string& text) {
    if (text.empty() || name_start(text) > 0) throw UsageError("a suffix must not be empty or hold a /");
    suffix = text;
  });
  arguments.flag("-f,--force", force);
  arguments.flag("-k,--keep", [this] { remove_source = false; });
  arguments.flag("--rm", remove_source);
  arguments.flag("-n,--no-name", [] {});  // For scripts written for gzip. No name or time is ever stored.
  arguments.flag("-r,--recursive", recursive);
  arguments.flag("--sparse", sparse);
  arguments.flag("--no-sparse", [this] { sparse = false; });
  arguments.flag("--pass-through", pass_through);
  arguments.flag("--salvage", salvage);
  arguments.option("--offset", [this](const std::string& text) {
    range = range.value_or(RangeOptions{});
    range->is_from_end = text.starts_with('-');
    range->offset = parse_size(text.substr(range->is_from_end ? 1 : 0), "--offset");
  });
  arguments.option("--length", [this](const std::string& text) {
    range = range.value_or(RangeOptions{});
    range->length = parse_size(text, "--length");
  });

  for (int digit = kFastestLevel; digit <= kBestLevel; ++digit) {
    std::string names = std::to_string(-digit);
    if (digit == kFastestLevel) names += ",--fast";
    if (digit == kBestLevel) names += ",--best";
    arguments.flag(names, [this, digit] { level = digit; });
  }
  method.declare(arguments, fixed_method);
  arguments.optional_number("--long", reach_log, kMinReachLog, kMaxReachLog, kLongReachLog);
  arguments.option("--patch-from",
                   [this](const std::string& path) { patch_from = name_of_a_file(path, "--patch-from"); });
  arguments.option("-D,--dictionary", [this](const std::string& path) { dictionary = name_of_a_file(path, "-D"); });
  arguments.option("--maxdict", [this](const std::string& text) {
    max_dictionary_size = parse_size(text, "--maxdict");
    if (*max_dictionary_size < kSmallestTrainedDictionary || *max_dictionary_size > kLargestTrainedDictionary) {
      throw UsageError("--maxdict must be from " + size_text(kSmallestTrainedDictionary) + " to " +
                       size_text(kLargestTrainedDictionary));
    }
  });
  arguments.optional_number("--parity", parity, 1, kMostParity, kUsualParity);
  arguments.flag("--independent", independent);
  arguments.flag("--rsyncable", rsyncable);
  arguments.flag("--fast-decode", fast_decode);
  arguments.flag("--verify", [this] { verify = true; });
  arguments.flag("--no-verify", [this] { verify = false; });
  arguments.number("-T,--threads", threads, 0, kMaxThreads);
  arguments.flag("--single-thread", [this] { threads = 1; });
  arguments.number("--flush-timeout", flush_timeout, 0, INT_MAX);

  arguments.flag("-q,--quiet", [this] { verbosity = Verbosity::quiet; });
  arguments.flag("-v,--verbose", [this] { verbosity = Verbosity::verbose; });
  arguments.flag("--no-progress", [this] { progress = false; });
  arguments.flag("--json", json);
  arguments.flag("-V,--version", [] {
    print("huff " + std::string(version()) + " (kernel: " + std::string(chosen_kernel().name) + ")\n");
    throw Answered{};
  });
}

void FileOptions::check_method(const Method& its_method) const {
  if (fast_decode && std::holds_alternative<BlockSorting>(its_method))
    throw UsageError("--fast-decode does not go with --method bwt, which decodes slowly");
  // For reading, -D can stand beside any option, since tar passes the same ones in both directions.
  const bool writes_with_dictionary = dictionary && action == Action::compress;
  if (writes_with_dictionary && patch_from) throw UsageError("-D does not go with --patch-from");
  if (reach_log == 0 && !patch_from && !writes_with_dictionary) return;
  const auto refuse = [&](const std::string& other) {
    if (writes_with_dictionary) throw UsageError("-D does not go with " + other + ", whose blocks stand alone");
    throw UsageError((patch_from ? "--patch-from" : "--long") + (" does not go with " + other) +
                     ", which takes no far copies");
  };
  if (rsyncable) refuse("--rsyncable");
  if (independent) refuse("--independent");
  if (!std::holds_alternative<Automatic>(its_method)) refuse("a named method");
}

void FileOptions::check_action() const {
  if ((salvage || range) && action != Action::decompress && action != Action::test) {
    throw UsageError(std::string(salvage ? "--salvage" : "a range") + " goes with -d or -t");
  }
  if (range && (remove_source || salvage || pass_through || output_folder)) {
    throw UsageError("a range does not go with --rm, --salvage, --pass-through or --output-dir");
  }
  if (action == Action::repair && remove_source) throw UsageError("--repair never removes a source; drop --rm");
  if (max_dictionary_size && action != Action::train) throw UsageError("--maxdict goes with --train");
  if (action == Action::train && (remove_source || output_folder || dictionary || patch_from)) {
    throw UsageError("--train does not go with --rm, --output-dir, -D or --patch-from");
  }
  if (salvage && pass_through) throw UsageError("--salvage does not go with --pass-through");
  if (pass_through && action != Action::decompress) throw UsageError("--pass-through goes with -d");
}

void FileOptions::check(const Words& operands) const {
  const bool reads_stdin = operands.empty() || std::ranges::count(operands, "-") > 0;
  if (json && action != Action::list && !(salvage && (action == Action::test || !writes_to_stdout(reads_stdin)))) {
    throw UsageError("--json goes with list, or with --salvage where stdout is free");
  }
  check_action();
  if (output_folder && output) throw UsageError("--output-dir does not go with -c or -o");
  if (output_folder && reads_stdin) {
    throw UsageError("--output-dir needs the names of files; for stdin, use -o");
  }
  const bool names_files = std::ranges::any_of(operands, [](const std::string& path) { return path != "-"; });
  if (!output && names_files) refuse_flushing();
}

void FileOptions::refuse_flushing() const {
  if (flush_timeout == 0 || action != Action::compress) return;
  throw UsageError("--flush-timeout does not go with an output file, which is named only when complete; use -c and >");
}

Walk FileOptions::walk() const {
  return {true, recursive,
          [this](const std::string& path) {
            return has_suffix(path) != (action == Action::compress || action == Action::train);
          },
          verbosity == Verbosity::quiet};
}

}  // namespace huff::cli
