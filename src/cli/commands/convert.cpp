// Compressing, decompressing and repairing files: which output an input gets, and in what order things become final.
#include <fmt/format.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>

#include "cli/batch/batch.hpp"
#include "cli/commands/commands.hpp"
#include "cli/files/output_file.hpp"
#include "cli/files/output_folder.hpp"
#include "cli/files/probe.hpp"
#include "cli/messages.hpp"
#include "cli/report/text.hpp"
#include "cli/system/paths.hpp"
#include "container/frame_reader.hpp"
#include "container/signatures.hpp"

namespace huff::cli {
namespace {

class Converter {
 public:
  Converter(const FileOptions& options, const Method& method) : options_(options), batch_(options, method) {
    if (options.output_folder) folder_.emplace(*options.output_folder, options.remove_source);
  }

  /// Each input into an output of its own, or to stdout.
  [[nodiscard]] ExitStatus convert_each(const Words& operands) {
    return batch_.for_each(operands, [&](const Operand& operand, InputFile& input) { convert_alone(operand, input); });
  }

  /// Several inputs, one after another, into the file that -o names.
  [[nodiscard]] ExitStatus convert_together(const Words& operands) {
    OutputFile output(target(*options_.output, true));
    if (output.is_regular_file()) options_.refuse_flushing();
    std::uint64_t whole_size = 0;  // What complete inputs have written.
    std::size_t whole_count = 0;
    bool joins_a_tree = false;
    const ExitStatus status = batch_.for_each(operands, [&](const Operand& operand, InputFile& input) {
      if (output.is_temporary(input.status()) || is_leftover(operand)) return;
      joins_a_tree = joins_a_tree || std::ranges::count(operands, operand.path) == 0;
      if (!compressing()) input.refuse_terminal(options_.force);
      const container::Totals totals = convert(input, output);
      whole_size += compressing() ? totals.compressed_bytes : totals.bytes;
      ++whole_count;
      report(input, totals);
    });

    // An input that failed before it wrote anything leaves the others good, though not good enough to replace a file.
    const bool is_good =
        whole_count > 0 && output.size() == whole_size && (status == ExitStatus::success || !output.replaces_a_file());
    if (output.is_regular_file() && !is_good) {
      throw Failure(output.name() + " is not written, since " +
                    (status == ExitStatus::success ? "there was no input" : "an input failed"));
    }
    output.commit(false);
    if (compressing() && joins_a_tree) {
      warn(output.name() +
           " holds the files joined end to end, without their names; for an archive, use tar -cf - DIR | huff -o FILE");
    }
    return status;
  }

  [[nodiscard]] bool has_losses() const { return batch_.has_losses(); }

 private:
  void convert_alone(const Operand& operand, InputFile& input) {
    if (is_leftover(operand) || (operand.from_walk && folder_ && folder_->holds(input.status()))) return;
    if (!compressing()) input.refuse_terminal(options_.force);
    OutputFile::Target target = target_for(operand, input);
    bool removing = options_.remove_source && !options_.salvage && target.path != "-" &&
                    input.is_named_regular_file() && !input.is_descriptor();
    if (removing) input.check_removable(options_.force);
    for (const auto& [needed, option] : target.needed) {
      if (removing && same_file(needed->status(), input.status()))
        throw Failure(
            fmt::format("{} is the file that {} names, which is never removed; drop --rm", input.name(), option));
    }
    // For a tiny file, a hidden name would take a fifth of the time.
    target.nameless = batch_.has_many() && !removing && LookAhead::is_tiny(input.status());

    OutputFile output(target, &input);
    if (output.is_regular_file()) options_.refuse_flushing();
    removing = removing && output.is_regular_file();
    const container::Totals totals = convert(input, output);
    output.commit(removing);
    if (folder_) folder_->note_written(operand, target.path);
    if (removing) {
      input.remove(compressing() ? totals.bytes : totals.compressed_bytes);
    } else if (options_.remove_source && !input.is_stdin()) {
      warn(input.name() + " is kept: " +
           (options_.salvage ? "--salvage never removes a source"
                             : "--rm acts only when both input and output are regular files"));
    }
    report(input, totals);
  }

  [[nodiscard]] bool compressing() const { return options_.action == Action::compress; }

  void warn(const std::string& message) const {
    if (options_.verbosity != Verbosity::quiet) log_warning(message);
  }

  [[nodiscard]] bool is_leftover(const Operand& operand) const {
    const bool is_one = operand.from_walk && has_temporary_name(operand.path);
    if (is_one) warn(operand.path + " is passed over: it has the name of an output that huff has not finished");
    return is_one;
  }

  [[nodiscard]] OutputFile::Target target(std::string path, bool named_by_user) const {
    return {std::move(path), named_by_user,
            options_.force,  options_.sparse && options_.action == Action::decompress,
            false,           batch_.needed_files()};
  }

  OutputFile::Target target_for(const Operand& operand, InputFile& input) const {
    if (options_.output || options_.writes_to_stdout(input.is_stdin()))
      return target(options_.output.value_or("-"), true);
    const std::string path = derived_name(input);
    if (folder_) return target(folder_->prepare(operand, name_of(path)), false);
    return target(path == "-" ? "./-" : path, false);
  }

  std::string derived_name(InputFile& input) const {
    const std::string advice = "; name the output with -o, or use -c";
    const std::string& path = input.name();
    const std::string& suffix = options_.suffix;
    if (input.is_descriptor() || input.is_device()) {
      throw Failure(path + (input.is_descriptor() ? " is a descriptor" : " is a device") + ", with no place beside it" +
                    advice);
    }
    if (compressing()) return path + suffix;

    const bool has_stem = options_.has_suffix(path) && name_of(path).size() > suffix.size();
    std::string stem = path.substr(0, path.size() - (has_stem ? suffix.size() : 0));
    if (options_.salvage) return stem + ".salvaged";
    if (options_.action == Action::repair) return stem + ".repaired" + suffix;
    if (!has_stem) {
      container::Input start(input);
      // That it is a gzip file, say, is the more useful message.
      if (!options_.pass_through) container::FrameReader(start).next_block();
      throw Failure(path + ": the name is not of the form NAME" + suffix + advice);
    }
    return stem;
  }

  container::Totals convert(InputFile& input, OutputFile& output) {
    const bool to_terminal = output.is_terminal();
    if (options_.action != Action::decompress && to_terminal && !options_.force) {
      throw Failure("compressed data is not written to a terminal; use -f to force it, or see huff --help");
    }
    output.accept(input);
    if (compressing() && !input.is_descriptor() && options_.has_suffix(input.name())) {
      warn(input.name() + " already has the suffix " + options_.suffix + ", and is compressed again; -d restores it");
    }
    if (compressing() && options_.patch_from) warn_of_a_compressed_base(*options_.patch_from, input);
    return batch_.code(input, &output, !to_terminal).totals;
  }

  /// A stream cannot be looked at first, and is taken to be plain.
  void warn_of_a_compressed_base(const std::string& base, const InputFile& input) const {
    const auto compressor_of = [](const std::string& path) {
      const auto start = start_of_file(path, container::kSignaturesEnd);
      const auto signature = start ? container::signature_of(*start) : std::nullopt;
      return std::string(signature && signature->is_compressed ? signature->format : "");
    };
    const std::string format = compressor_of(base);
    if (format.empty() || (input.is_named_regular_file() && !compressor_of(input.name()).empty())) return;
    warn(base + " holds " + format +
         " data, which --patch-from takes as it is; for a small patch, decompress it first");
  }

  void report(const InputFile& input, const container::Totals& totals) const {
    if (options_.verbosity != Verbosity::verbose) return;
    log_note(summary_line(input.name(), totals, options_.action, batch_.seconds()));
  }

  const FileOptions& options_;
  Batch batch_;
  std::optional<OutputFolder> folder_;
};

}  // namespace

std::string summary_line(const std::string& name, const container::Totals& totals, Action action, double seconds) {
  const bool compressing = action == Action::compress;
  return fmt::format("{}: {} -> {} ({}), {}", name, size_text(compressing ? totals.bytes : totals.compressed_bytes),
                     size_text(compressing ? totals.compressed_bytes : totals.bytes),
                     percent_text(totals.compressed_bytes, totals.bytes), speed_text(totals.bytes, seconds));
}

ExitStatus convert_files(const FileOptions& options, const Method& method, const Words& operands) {
  Converter converter(options, method);
  const bool shares_output = options.output.value_or("-") != "-" && (operands.size() > 1 || options.recursive);
  if (shares_output && options.remove_source) throw UsageError("--rm is refused when several inputs go into one -o");
  const ExitStatus status = shares_output ? converter.convert_together(operands) : converter.convert_each(operands);
  return converter.has_losses() ? ExitStatus::failure : status;
}

}  // namespace huff::cli
