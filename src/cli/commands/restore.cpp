#include "cli/commands/restore.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>

#include "cli/files/spool.hpp"
#include "cli/messages.hpp"
#include "cli/report/json.hpp"
#include "cli/report/text.hpp"
#include "huff/error.hpp"

namespace huff::cli {
namespace {

/// The input itself, or else a copy of it in `spool`.
Source& with_random_access(InputFile& input, Spool& spool) {
  if (input.random_access_size() == 0) {
    spool.write_all_of(input);
    return spool;
  }
  input.hide_progress();  // It counts the bytes that are read, and some will be twice.
  return input;
}

std::string loss_text(const Loss& loss) {
  if (loss.is_length_known) {
    return fmt::format("lost bytes {} to {} ({})", grouped(loss.offset), grouped(loss.offset + loss.bytes - 1),
                       size_text(loss.bytes));
  }
  return fmt::format("lost an unknown length at byte {}{}; later offsets may be wrong", grouped(loss.offset),
                     loss.bytes > 0 ? ", filled with " + counted(loss.bytes, "zero") : "");
}

Restored salvage(const FileOptions& options, const container::Engine& engine, InputFile& input, Sink* sink) {
  Spool copy;
  Source& source = with_random_access(input, copy);
  input.hide_progress();
  Spool lost;
  Spool unknown;
  const auto add_to = [](Spool& list, const std::string& item) {
    list.write_text((list.random_access_size() > 0 ? "," : "") + item);
  };
  bool has_losses = false;
  std::uint64_t lost_bytes = 0;
  const container::Salvaged result = container::salvage(engine, source, sink, [&](const Loss& loss) {
    has_losses = true;
    lost_bytes += loss.bytes;
    log_error(input.name() + ": " + loss_text(loss));
    if (options.json) add_to(lost, fmt::format(R"({{"offset":{},"bytes":{}}})", loss.offset, loss.bytes));
    if (options.json && !loss.is_length_known) add_to(unknown, std::to_string(loss.offset));
  });
  if (result.nested_bytes > 0) {
    log_warning(fmt::format("{}: {} are left out as an archive that was stored inside a damaged block", input.name(),
                            counted(result.nested_bytes, "intact byte")));
  }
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

container::Totals read_range(const RangeOptions& range, const container::Engine& engine, InputFile& input, Sink& sink) {
  if (!range.is_from_end) return container::decompress_range(engine, input, sink, range.offset, range.length);
  Spool copy;
  Source& source = with_random_access(input, copy);
  const std::uint64_t size = container::size_of_contents(source);
  return container::decompress_range(engine, source, sink, size - std::min(size, range.offset), range.length);
}

}  // namespace

Restored restore(const FileOptions& options, const container::Engine& engine, InputFile& input, Sink* sink) {
  if (options.salvage) return salvage(options, engine, input, sink);
  NullSink discard;
  Sink& out = sink != nullptr ? *sink : discard;
  if (options.range) return {read_range(*options.range, engine, input, out)};
  if (options.pass_through) return {container::decompress_or_copy(engine, input, out)};
  try {
    return {container::decompress(engine, input, out)};
  } catch (const Error& error) {
    const std::string message = input.name() + ": " + error.what();
    const bool is_foreign = error.kind() == Error::Kind::foreign;
    if (is_foreign && options.force && sink != nullptr && options.writes_to_stdout(input.is_stdin())) {
      throw Failure(message + "; --pass-through copies such input");
    }
    const bool may_lack_its_start = input.name().ends_with(options.suffix) && message.ends_with("at byte 0");
    if (error.kind() == Error::Kind::too_new || (is_foreign && !may_lack_its_start)) throw;
    throw Failure(message + "; -d --salvage restores what is intact");
  }
}

}  // namespace huff::cli
