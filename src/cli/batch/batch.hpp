#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "cli/batch/look_ahead.hpp"
#include "cli/commands/restore.hpp"
#include "cli/file_options.hpp"
#include "cli/files/base_file.hpp"
#include "cli/files/dictionary_file.hpp"
#include "cli/report/progress.hpp"

namespace huff::cli {

/// Compresses, decompresses, tests or repairs the files of one command line. The threads share a large file, and take a
/// small one each, but the caller sees one file after another.
class Batch {
 public:
  Batch(const FileOptions& options, const Method& method);

  /// Opens each file and calls `work`. A failure is reported and the others go on.
  ExitStatus for_each(const Words& operands, const std::function<void(const Operand&, InputFile&)>& work);

  /// Codes the input that `work` was given. Without a sink it only tests. It warns if the input changes meanwhile.
  Restored code(InputFile& input, Sink* sink, bool may_show_progress = true);

  [[nodiscard]] std::span<const NeededFile> needed_files() const { return needed_files_; }

  /// Whether the operands may stand for more than one file.
  [[nodiscard]] bool has_many() const { return has_many_; }

  /// Whether --salvage or --repair has reported a loss in any input.
  [[nodiscard]] bool has_losses() const { return has_losses_; }

  /// The time that has gone into that input so far, on whichever thread.
  [[nodiscard]] double seconds() const { return seconds_ahead_ + stopwatch_.seconds(); }

 private:
  void prepare_look_ahead();
  [[nodiscard]] CodedFile code_in_memory(Source& source) const;
  [[nodiscard]] container::Engine engine_for(const InputFile& input);
  [[nodiscard]] Restored write_coded(const CodedFile& coded, const InputFile& input, Sink* sink);
  [[nodiscard]] Restored code_now(InputFile& input, Sink* sink, bool may_show_progress);
  [[nodiscard]] container::Totals compress(const container::Engine& engine, InputFile& input, Sink& sink) const;
  [[nodiscard]] container::Totals compress_live(const container::Engine& engine, InputFile& input, Sink& sink) const;

  const FileOptions& options_;
  std::unique_ptr<BaseFile> base_;
  std::unique_ptr<DictionaryFile> dictionary_;
  std::vector<NeededFile> needed_files_;
  container::Settings settings_;
  container::DecodeLimits limits_;
  container::MemoryNeed need_;  ///< Of each thread.
  container::Engine engine_;
  std::uint64_t largest_in_memory_;
  bool has_many_ = false;
  bool has_losses_ = false;
  Stopwatch stopwatch_;
  double seconds_ahead_ = 0;
  std::optional<LookAhead> look_ahead_;  ///< Last, since its threads use the rest.
};

}  // namespace huff::cli
