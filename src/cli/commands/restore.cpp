#include "cli/commands/restore.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <new>
#include <optional>
#include <string>
#include <string_view>

#include "cli/files/spool.hpp"
#include "cli/messages.hpp"
#include "cli/report/json.hpp"
#include "cli/report/text.hpp"
#include "huff/error.hpp"

namespace huff::cli {
namespace {

std::string loss_text(const Loss& loss) {
  if (loss.is_length_known && loss.bytes == 0)
    return "damage at byte " + grouped(loss.offset) + " of the contents cost none of them";
  if (loss.is_length_known) {
    return fmt::format("lost bytes {} to {} ({})", grouped(loss.offset), grouped(loss.offset + loss.bytes - 1),
                       size_text(loss.bytes));
  }
  return fmt::format("lost an unknown length at byte {}{}; later offsets may be wrong", grouped(loss.offset),
                     loss.bytes > 0 ? ", filled with " + counted(loss.bytes, "zero") : "");
}

Restored salvage(const FileOptions& options, const container::Engine& engine, const container::DecodeLimits& limits,
                 InputFile& input, Sink* sink) {
  Spool copy;
  Source& source = copy.unless_random_access(input);
  input.hide_progress();
  Spool lost;
  Spool unknown;
  const auto add_to = [](Spool& list, const std::string& item) {
    list.write_text((list.random_access_size() > 0 ? "," : "") + item);
  };
  bool has_losses = false;
  bool is_free_at_start = false;  // Whether a loss of no bytes lies there, as it does for what parity has mended.
  std::uint64_t lost_bytes = 0;
  const container::Salvaged result = container::salvage(
      engine, source, sink,
      [&](const Loss& loss) {
        has_losses = true;
        lost_bytes += loss.bytes;
        if (loss != Loss{}) log_error(input.name() + ": " + loss_text(loss));
        is_free_at_start = is_free_at_start || loss == Loss{};
        if (options.json) add_to(lost, fmt::format(R"({{"offset":{},"bytes":{}}})", loss.offset, loss.bytes));
        if (options.json && !loss.is_length_known) add_to(unknown, std::to_string(loss.offset));
      },
      limits);
  if (result.mended_bytes > 0) {
    log_error(fmt::format("{}: it is damaged, and its parity has mended {}", input.name(),
                          counted(result.mended_bytes, "byte")));
  } else if (is_free_at_start) {
    log_error(input.name() + ": " + loss_text({}));
  }
  if (result.nested_bytes > 0) {
    log_warning(fmt::format("{}: {} are left out as an archive that was stored inside a damaged block", input.name(),
                            counted(result.nested_bytes, "intact byte")));
  }
  if (!result.missing_file.empty())
    log_warning(
        fmt::format("{}: in one part, {}; --patch-from or -D may restore more", input.name(), result.missing_file));
  if (result.has_given_up) log_warning(input.name() + ": it has too many false headers for all of them to be tried");
  if (has_losses && options.verbosity != Verbosity::quiet) {
    log_note(fmt::format("{}: {} of {} are intact", input.name(), size_text(result.bytes - lost_bytes),
                         size_text(result.bytes)));
  }
  if (options.json) {
    print(fmt::format(R"({{"file":{},"bytes":{},"lost_bytes":{},"nested_bytes":{},"lost":[)", json_string(input.name()),
                      result.bytes, lost_bytes, result.nested_bytes));
    lost.print();
    print(R"(],"unknown_lengths_at":[)");
    unknown.print();
    print("]}\n");
  }
  return {{result.bytes, source.random_access_size()}, has_losses};
}

Restored repair(const FileOptions& options, const container::Engine& engine, const container::DecodeLimits& limits,
                InputFile& input, Sink& sink) {
  Spool copy;
  Source& source = copy.unless_random_access(input);
  input.hide_progress();
  const Repaired result = container::repair(engine, source, sink, limits);
  // The output would be a mere copy, under a name that promises more.
  if (!result.is_whole && !result.has_parity && result.mended_bytes == 0)
    throw Failure(input.name() + ": found no parity, and mended nothing: " + result.problem);
  const std::string mended =
      result.mended_bytes > 0 ? "mended " + counted(result.mended_bytes, "byte") : "mended nothing";
  if (!result.is_whole) {
    log_error(fmt::format("{}: {}, and the output is not whole: {}", input.name(), mended, result.problem));
  } else if (options.verbosity != Verbosity::quiet) {
    log_note(input.name() + ": " + (result.mended_bytes > 0 ? mended + ", and the output is whole" : "it is intact"));
  }
  return {{source.random_access_size(), source.random_access_size()}, !result.is_whole};
}

container::Totals read_range(const RangeOptions& range, container::Decompressor& decompressor, InputFile& input,
                             Sink& sink) {
  if (input.random_access_size() > 0)
    input.hide_progress();  // It counts the bytes that are read, and some will be twice.
  if (!range.is_from_end) return decompressor.decompress_range(input, sink, range.offset, range.length);
  Spool copy;
  Source& source = copy.unless_random_access(input);
  // The file may grow meanwhile, so the range ends where it ended when it was measured.
  const container::WholeBlocks whole = container::whole_blocks_of(source);
  const std::uint64_t tail = std::min(whole.bytes, range.offset);
  const container::Totals totals =
      decompressor.decompress_range(source, sink, whole.bytes - tail, std::min(tail, range.length));
  if (whole.early_end) throw Error(*whole.early_end);
  return totals;
}

/// For an input that was refused. A test tries the repair, and any other command only points to it.
std::optional<std::string> advice_on_parity(const Error& error, const FileOptions& options,
                                            const container::Engine& engine, const container::DecodeLimits& limits,
                                            InputFile& input, bool has_seen_parity) {
  const bool could_be_damage = error.kind() == Error::Kind::foreign ? options.has_suffix(input.name())
                                                                    : error.kind() != Error::Kind::wrong_base &&
                                                                          error.kind() != Error::Kind::wrong_dictionary;
  if (!could_be_damage) return std::nullopt;
  input.hide_progress();
  input.believe_its_size();
  const bool can_look = input.random_access_size() > 0;
  if (!has_seen_parity && !(can_look && container::starts_with_parity(input))) return std::nullopt;
  // Damage to a size looks like a cut.
  if (options.action != Action::test || !can_look)
    return std::string("it has parity, so --repair may mend it") +
           (error.kind() == Error::Kind::truncated ? "; if it is cut, -d --salvage restores what is intact" : "");
  NullSink discard;
  if (container::repair(engine, input, discard, limits).is_whole) return "--repair can mend it";
  return "--repair cannot mend all of it, and -d --salvage restores what it can";
}

/// What the user can do about it. It is empty if nothing.
std::string advice_on(const Error& error, const FileOptions& options, const InputFile& input, bool has_output) {
  if (error.kind() == Error::Kind::wrong_base) return "--patch-from must name the file that it was made from";
  if (error.kind() == Error::Kind::wrong_dictionary) return "-D must name the dictionary that it was made with";
  if (options.salvage || options.range || options.pass_through || error.kind() == Error::Kind::too_new) return "";
  if (error.kind() == Error::Kind::foreign) {
    if (options.force && has_output && options.writes_to_stdout(input.is_stdin()))
      return "--pass-through copies such input";
    const bool may_lack_its_start =
        options.has_suffix(input.name()) && std::string_view(error.what()).ends_with("at byte 0");
    if (!may_lack_its_start) return "";
  }
  return "-d --salvage restores what is intact";
}

}  // namespace

Failure failure_from(const Error& error, const FileOptions& options, const InputFile& input, bool has_output) {
  const std::string advice = advice_on(error, options, input, has_output);
  return Failure{input.name() + ": " + error.what() + (advice.empty() ? "" : "; " + advice)};
}

Restored restore(const FileOptions& options, const container::Engine& engine, const container::DecodeLimits& limits,
                 InputFile& input, Sink* sink) {
  NullSink discard;
  Sink& out = sink != nullptr ? *sink : discard;
  container::Decompressor decompressor(engine, limits);
  try {
    if (options.salvage) return salvage(options, engine, limits, input, sink);
    if (options.action == Action::repair) return repair(options, engine, limits, input, out);
    if (options.range) return {read_range(*options.range, decompressor, input, out)};
    return {options.pass_through ? decompressor.decompress_or_copy(input, out) : decompressor.decompress(input, out)};
  } catch (const Error& error) {
    if (!options.salvage && options.action != Action::repair) {
      if (const auto advice = advice_on_parity(error, options, engine, limits, input, decompressor.has_seen_parity()))
        throw Failure(input.name() + ": " + error.what() + "; " + *advice);
    }
    throw failure_from(error, options, input, sink != nullptr);
  } catch (const std::bad_alloc&) {
    throw Failure(input.name() + ": out of memory; huff list shows what it needs");
  }
}

}  // namespace huff::cli
