// Compressing and decompressing files: which output an input gets, and in what order things become final.
#include <fmt/format.h>

#include <cstddef>
#include <cstdint>
#include <string>

#include "cli/commands/commands.hpp"
#include "cli/files/output_file.hpp"
#include "cli/messages.hpp"
#include "cli/report/text.hpp"
#include "cli/system/resources.hpp"
#include "container/frame_reader.hpp"

namespace huff::cli {
namespace {

class Converter {
 public:
  Converter(const FileOptions& options, const Method& method)
      : options_(options), method_(method), engine_(options.engine()) {}

  /// One input into an output of its own.
  void convert_alone(const Operand& operand) const {
    const Stopwatch stopwatch;
    InputFile input(operand);
    if (!compressing()) input.refuse_terminal(options_.force);
    const OutputFile::Target target = target_for(input);
    bool removing = options_.remove_source && target.path != "-" && input.is_named_regular_file();
    if (removing) input.check_removable(options_.force);

    OutputFile output(target, &input);
    removing = removing && output.is_regular_file();
    const container::Totals totals = convert(input, output);
    output.commit(removing);
    if (removing) {
      input.remove(compressing() ? totals.bytes : totals.compressed_bytes);
    } else if (options_.remove_source && !input.is_stdin() && options_.verbosity != Verbosity::quiet) {
      log_warning(input.name() + " is kept: --rm acts only when both input and output are regular files");
    }
    report(input, totals, stopwatch);
  }

  /// Several inputs, one after another, into the file that -o names.
  [[nodiscard]] ExitStatus convert_together(const Words& operands) const {
    OutputFile output({*options_.output, true, options_.force});
    std::uint64_t whole_size = 0;  // What complete inputs have written.
    std::size_t whole_count = 0;
    const ExitStatus status = for_each_file(operands, options_.walk(), [&](const Operand& operand) {
      const Stopwatch stopwatch;
      InputFile input(operand);
      if (output.is_temporary(input.status())) return;
      if (!compressing()) input.refuse_terminal(options_.force);
      const container::Totals totals = convert(input, output);
      whole_size += compressing() ? totals.compressed_bytes : totals.bytes;
      ++whole_count;
      report(input, totals, stopwatch);
    });

    // An input that failed before it wrote anything leaves the others good, though not good enough to replace a file.
    const bool is_good =
        whole_count > 0 && output.size() == whole_size && (status == ExitStatus::success || !output.replaces_a_file());
    if (output.is_regular_file() && !is_good) {
      throw Failure(output.name() + " is not written, since " +
                    (status == ExitStatus::success ? "there was no input" : "an input failed"));
    }
    output.commit(false);
    return status;
  }

 private:
  [[nodiscard]] bool compressing() const { return options_.action == Action::compress; }

  OutputFile::Target target_for(InputFile& input) const {
    if (options_.output || input.is_stdin()) return {options_.output.value_or("-"), true, options_.force};
    const std::string& path = input.name();
    const std::string& suffix = options_.suffix;
    if (path.starts_with("/dev/fd/"))
      throw Failure(path + " has no place beside it; name the output with -o, or use -c");
    if (compressing()) return {path + suffix, false, options_.force};

    if (!path.ends_with(suffix) || path == suffix || path.ends_with('/' + suffix)) {
      container::Input start(input);
      container::FrameReader(start).next_block();  // That it is a gzip file, say, is the more useful message.
      throw Failure(path + ": the name is not of the form NAME" + suffix + "; name the output with -o, or use -c");
    }
    const std::string stem = path.substr(0, path.size() - suffix.size());
    return {stem == "-" ? "./-" : stem, false, options_.force};
  }

  container::Totals convert(InputFile& input, OutputFile& output) const {
    const bool to_terminal = output.is_terminal();
    if (compressing() && to_terminal && !options_.force) {
      throw Failure("compressed data is not written to a terminal; use -f to force it, or see huff --help");
    }
    output.accept(input);
    input.show_progress(options_.verbosity != Verbosity::quiet && !to_terminal);
    const container::Totals totals = compressing() ? container::compress(engine_, method_, input, output)
                                                   : container::decompress(engine_, input, output);
    input.hide_progress();
    return totals;
  }

  void report(const InputFile& input, const container::Totals& totals, const Stopwatch& stopwatch) const {
    if (options_.verbosity != Verbosity::verbose) return;
    log_note(summary_line(input.name(), totals, options_.action, stopwatch.seconds()));
  }

  const FileOptions& options_;
  Method method_;
  container::Engine engine_;
};

}  // namespace

std::string summary_line(const std::string& name, const container::Totals& totals, Action action, double seconds) {
  const bool compressing = action == Action::compress;
  return fmt::format("{}: {} -> {} ({}), {}", name, size_text(compressing ? totals.bytes : totals.compressed_bytes),
                     size_text(compressing ? totals.compressed_bytes : totals.bytes),
                     percent_text(totals.compressed_bytes, totals.bytes), speed_text(totals.bytes, seconds));
}

ExitStatus convert_files(const FileOptions& options, const Method& method, const Words& operands) {
  keep_freed_memory();
  const Converter converter(options, method);
  if (options.output.value_or("-") != "-" && (operands.size() > 1 || options.recursive)) {
    if (options.remove_source) throw UsageError("--rm is refused when several inputs go into one -o");
    return converter.convert_together(operands);
  }
  return for_each_file(operands, options.walk(), [&](const Operand& operand) { converter.convert_alone(operand); });
}

}  // namespace huff::cli
