#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "cli/arguments.hpp"
#include "cli/engine.hpp"
#include "cli/files/operands.hpp"
#include "cli/method_options.hpp"
#include "cli/system/file_system.hpp"
#include "cli/system/paths.hpp"
#include "container/container.hpp"
#include "huff/limits.hpp"

namespace huff::cli {

enum class Action { compress, decompress, test, list, train, repair };
enum class Verbosity { quiet, normal, verbose };

struct RangeOptions {
  std::uint64_t offset = 0;
  bool is_from_end = false;
  std::uint64_t length = UINT64_MAX;
};

/// The options that gzip and zstd have taught people, shared by every command that makes or reads .huf files.
struct FileOptions {
  Action action = Action::compress;
  Verbosity verbosity = Verbosity::normal;
  std::optional<std::string> output;  ///< "-" is stdout.
  std::optional<std::string> output_folder;
  std::string suffix = ".huf";
  MethodOptions method;
  int level = kDefaultLevel;
  int reach_log = 0;  ///< Of --long, if it is given.
  std::optional<std::string> patch_from;
  std::optional<std::string> dictionary;
  std::optional<std::uint64_t> max_dictionary_size;
  int parity = 0;  ///< In percent. Only compressing heeds it.
  bool independent = false;
  bool rsyncable = false;
  bool fast_decode = false;
  std::optional<bool> verify;  ///< The last of --verify and --no-verify. Only compressing heeds it.
  int threads = 0;             ///< 0 stands for all that are available.
  int flush_timeout = 0;       ///< In milliseconds; 0 stands for none. Only compressing heeds it.
  bool force = false;
  bool remove_source = false;
  bool recursive = false;
  bool json = false;
  bool progress = true;
  bool sparse = are_holes_usual();
  bool pass_through = false;
  bool salvage = false;
  std::optional<RangeOptions> range;

  /// `fixed_method` is the one that the command stands for.
  void declare(Arguments& arguments, std::optional<std::string_view> fixed_method = std::nullopt);

  /// These throw UsageError for options that do not go together.
  void check(const Words& operands) const;
  void check_method(const Method& its_method) const;

  /// For an output that is no stream: throws UsageError if --flush-timeout is in force.
  void refuse_flushing() const;

  /// The part of `check` about options that go with only some actions, or not with each other.
  void check_action() const;

  [[nodiscard]] bool writes_to_stdout(bool reads_stdin) const { return output ? *output == "-" : reads_stdin || range; }

  /// Nothing if the level decides.
  [[nodiscard]] std::optional<bool> wants_verification() const {
    return remove_source ? verify.value_or(true) : verify;
  }

  [[nodiscard]] bool shows_progress() const { return progress && verbosity != Verbosity::quiet; }

  [[nodiscard]] bool has_suffix(std::string_view path) const { return name_ends_with(path, suffix); }

  /// Under -r, compressing and training pass over the files that end in the suffix, and the other actions over the
  /// rest.
  [[nodiscard]] Walk walk() const;
};

}  // namespace huff::cli
