#include "cli/batch/batch.hpp"

#include <algorithm>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>

#include "cli/engine.hpp"
#include "cli/messages.hpp"
#include "cli/system/resources.hpp"
#include "cli/system/signals.hpp"
#include "cli/system/watchdog.hpp"

namespace huff::cli {
namespace {

/// Fills the room that it is given, and throws rather than go past it.
class RoomSink final : public Sink {
 public:
  explicit RoomSink(MutableBytes room) : room_(room) {}

  void write(Bytes bytes) override {
    if (bytes.size() > room_.size() - size_) throw std::length_error("the input has grown");
    std::ranges::copy(bytes, room_.subspan(size_).begin());
    size_ += bytes.size();
  }

  [[nodiscard]] Bytes written() const { return room_.first(size_); }

 private:
  MutableBytes room_;
  std::size_t size_ = 0;
};

/// Shows each write to the watchdog. It writes in small steps, so that a slow consumer is not taken for a blocked one.
class WatchedSink final : public Sink {
 public:
  explicit WatchedSink(Sink& sink) : sink_(sink) {}

  void write(Bytes bytes) override {
    constexpr std::size_t kStep = std::size_t{64} << 10;
    for (std::size_t done = 0; done < bytes.size(); done += kStep) {
      const watchdog::Write watched;
      sink_.write(bytes.subspan(done, std::min(kStep, bytes.size() - done)));
    }
  }

 private:
  Sink& sink_;
};

/// Not even -q hides this, since it is about a bug.
void report_verification(const InputFile& input, const std::optional<std::string>& warning) {
  if (warning) log_warning(input.name() + ": " + *warning);
}

/// A larger file has at least two full pieces for the threads to share. Only the slowest levels, which need the most
/// memory anyway, have pieces of 8 MiB.
std::uint64_t largest_in_memory(const container::MemoryNeed& need) {
  constexpr std::uint64_t kUsual = std::uint64_t{4} << 20;
  return need.resident > 8 * kUsual ? 2 * kUsual : kUsual;
}

}  // namespace

Batch::Batch(const FileOptions& options, const Method& method)
    : options_(options),
      base_(options.patch_from ? std::make_unique<BaseFile>(*options.patch_from) : nullptr),
      dictionary_(options.dictionary ? std::make_unique<DictionaryFile>(*options.dictionary) : nullptr),
      settings_{method,
                options.reach_log,
                base_ ? &base_->base() : nullptr,
                options.independent,
                options.rsyncable,
                options.wants_verification(),
                options.fast_decode,
                dictionary_ ? &dictionary_->dictionary() : nullptr,
                options.parity},
      limits_{
          .base = settings_.base, .dictionary = settings_.dictionary, .checks_parity = options.action == Action::test},
      need_(options.action == Action::compress ? settings_.memory() : container::kMemoryToDecompress),
      engine_(engine_with(options.threads, need_, settings_.shared_memory())),
      largest_in_memory_(largest_in_memory(need_)) {
  if (base_) needed_files_.push_back({&base_->file(), "--patch-from"});
  if (dictionary_) needed_files_.push_back({&dictionary_->file(), "-D"});
}

void Batch::prepare_look_ahead() {
  if (engine_.threads == 1 || options_.salvage || options_.range || base_ || options_.action == Action::repair) return;
  const std::uint64_t results = largest_in_memory_ + LookAhead::kBacklogPerThread;
  const unsigned with_memory =
      engine_with(static_cast<int>(engine_.threads), {need_.resident + results, need_.addresses + results}).threads;
  // Each thread holds a file open, and most descriptors must stay free for the main thread and the caller.
  const auto threads = static_cast<unsigned>(std::min<std::uint64_t>(with_memory, open_file_limit() / 8));
  if (threads < 2) return;
  look_ahead_.emplace([this](Source& source) { return code_in_memory(source); }, threads, largest_in_memory_);
}

ExitStatus Batch::for_each(const Words& operands, const std::function<void(const Operand&, InputFile&)>& work) {
  has_many_ = operands.size() > 1 || options_.recursive;
  // Within a file, the encoder keeps its large buffers by itself, and what they outgrow should go. But it asks anew for
  // each file, as the decoder does for each block.
  keep_freed_memory(options_.action == Action::compress && !has_many_ ? 600 << 10 : 4 << 20);
  if (has_many_) prepare_look_ahead();
  const Walk walk = options_.walk();
  Walker walker(operands, walk);
  const ExitStatus status = walker.for_each([&](const Operand& operand) {
    if (look_ahead_) look_ahead_->advance(operand, walker);
    stopwatch_ = {};
    seconds_ahead_ = 0;
    InputFile input(operand);
    if (look_ahead_ && look_ahead_->status()) input.keep_access_time(*look_ahead_->status());
    work(operand, input);
  });
  look_ahead_.reset();
  return status;
}

CodedFile Batch::code_in_memory(Source& source) const {
  const Stopwatch stopwatch;
  const container::Engine engine{engine_.kernel, 1};
  CodedFile coded;
  if (options_.action == Action::compress) {
    RoomSink sink(coded.memory.room(settings_.bound_for(static_cast<std::size_t>(source.random_access_size()))));
    container::Compressor compressor(engine, settings_);
    coded.totals = compressor.compress(source, sink);
    coded.warning = compressor.take_warning();
    coded.bytes = sink.written();
  } else {
    const std::uint64_t size = container::size_of_contents(source);
    if (size > largest_in_memory_) throw std::length_error("the contents are large enough for all threads");
    const MutableBytes contents = coded.memory.room(static_cast<std::size_t>(size));
    coded.totals = container::Decompressor(engine, limits_).decompress_in_place(source, contents);
    coded.bytes = contents.first(static_cast<std::size_t>(coded.totals.bytes));
  }
  coded.seconds = stopwatch.seconds();
  return coded;
}

// The helpers and the container's threads never run together, which would take twice the memory.
container::Engine Batch::engine_for(const InputFile& input) {
  if (!look_ahead_ || !look_ahead_->has_helpers()) return engine_;
  if (LookAhead::is_tiny(input.status())) return {engine_.kernel, 1};
  look_ahead_->stop_helpers();
  return engine_;
}

Restored Batch::code(InputFile& input, Sink* sink, bool may_show_progress) {
  const std::optional<CodedFile> coded = look_ahead_ ? look_ahead_->take(input.status()) : std::nullopt;
  const Restored result = coded ? write_coded(*coded, input, sink) : code_now(input, sink, may_show_progress);
  // A helper saw the status that the input was opened with, so this covers its reading too.
  if (options_.verbosity != Verbosity::quiet && input.was_written_to()) {
    log_warning(input.name() + " changed while it was being read, so the result may match no version of it");
  }
  return result;
}

Restored Batch::write_coded(const CodedFile& coded, const InputFile& input, Sink* sink) {
  stopwatch_ = {};
  seconds_ahead_ = coded.seconds;
  if (sink != nullptr) sink->write(coded.bytes);
  report_verification(input, coded.warning);
  return {coded.totals};
}

Restored Batch::code_now(InputFile& input, Sink* sink, bool may_show_progress) {
  const container::Engine engine = engine_for(input);
  input.show_progress(may_show_progress && options_.shows_progress());
  if (options_.action == Action::compress) {
    const bool is_live = options_.flush_timeout > 0 && input.stream() != nullptr;
    return {is_live ? compress_live(engine, input, *sink) : compress(engine, input, *sink)};
  }
  const Restored result = restore(options_, engine, limits_, input, sink);
  input.hide_progress();
  has_losses_ = has_losses_ || result.has_losses;
  return result;
}

container::Totals Batch::compress(const container::Engine& engine, InputFile& input, Sink& sink) const {
  container::Compressor compressor(engine, settings_);
  const container::Totals totals = compressor.compress(input, sink);
  input.hide_progress();
  if (base_) base_->check_unchanged();
  report_verification(input, compressor.take_warning());
  return totals;
}

container::Totals Batch::compress_live(const container::Engine& engine, InputFile& input, Sink& sink) const {
  input.set_flush_timeout(std::chrono::milliseconds(options_.flush_timeout));
  WatchedSink watched(sink);
  const SignalsDeferred deferred(*input.stream());
  try {
    return compress(engine, input, watched);
  } catch (const Failure& failure) {
    if (SignalsDeferred::is_pending()) log_error(failure.what());  // The process dies before a caller can report it.
    throw;
  }
}

}  // namespace huff::cli
