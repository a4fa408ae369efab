#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>

#include "cli/files/operands.hpp"
#include "cli/files/probe.hpp"
#include "cli/report/progress.hpp"
#include "cli/system/access.hpp"
#include "cli/system/descriptor.hpp"
#include "cli/system/stream_reader.hpp"
#include "container/io.hpp"

namespace huff::cli {

/// A file, device or pipe, or stdin. It is read, never mapped, so a file that shrinks is an error and not a SIGBUS.
class InputFile final : public Source {
 public:
  using Clock = std::chrono::steady_clock;

  explicit InputFile(const Operand& operand);
  InputFile(const InputFile&) = delete;
  InputFile& operator=(const InputFile&) = delete;
  ~InputFile() override;

  [[nodiscard]] const std::string& name() const { return file_.name(); }
  [[nodiscard]] bool is_stdin() const { return is_stdin_; }
  [[nodiscard]] bool is_named_regular_file() const { return !is_stdin_ && status_.is_regular(); }

  /// Whether it is stdin, or has a name such as /dev/fd/3, which is no file's own.
  [[nodiscard]] bool is_descriptor() const { return is_descriptor_; }
  [[nodiscard]] bool is_device() const { return status_.is_device(); }

  [[nodiscard]] Access access() const { return Access::of(file_, status_); }

  /// As it was when it was opened.
  [[nodiscard]] const FileStatus& status() const { return status_; }

  /// Whether it is a regular file that may have changed in any way since then.
  [[nodiscard]] bool has_changed() const { return status_.is_regular() && !is_unchanged(status_, file_.status()); }

  /// Whether it is a regular file with another size or time of writing. A new name, link or mode does not count.
  [[nodiscard]] bool was_written_to() const;

  /// Null unless it is a file that can keep its reader waiting.
  [[nodiscard]] StreamReader* stream() { return stream_ ? &*stream_ : nullptr; }

  /// Takes the time of last access from an earlier status of this file, for when huff itself has read it since.
  void keep_access_time(const FileStatus& earlier);

  /// Lets the compressor hold the bytes of a stream back for no longer than this. Zero stands for no limit.
  void set_flush_timeout(std::chrono::milliseconds timeout) { flush_timeout_ = timeout; }

  /// Gives a small regular file random access too, once it is known to be no pseudo-file.
  void believe_its_size() {
    if (!is_descriptor_ && status_.is_regular()) random_access_size_ = status_.size - start_;
  }

  /// Compressed data cannot be typed, so a terminal is a mistake unless `force`.
  void refuse_terminal(bool force) const;

  /// Shows the progress of reading until `hide_progress`.
  void show_progress(bool wanted) { progress_.emplace(name(), random_access_size_, wanted); }
  void hide_progress() { progress_.reset(); }

  /// Throws unless removing the name would remove this file, and no more than this file.
  void check_removable(bool force) const;

  /// Removes the file if it is still the one of which `bytes_read` were read, and throws otherwise.
  void remove(std::uint64_t bytes_read) const;

  /// Throws Failure as soon as it proves larger than `max_bytes`.
  std::string read_whole(std::size_t max_bytes);

  std::size_t read(std::uint64_t offset, MutableBytes buffer) override;
  [[nodiscard]] std::uint64_t random_access_size() const override { return random_access_size_; }
  bool should_read_on(Clock::time_point oldest) override;
  void interrupt() noexcept override;

 private:
  bool is_stdin_;
  bool is_descriptor_;
  Descriptor file_;
  FileStatus status_;
  std::uint64_t start_ = 0;  ///< Others may have read from stdin before.
  std::uint64_t random_access_size_ = 0;
  std::optional<StreamReader> stream_;
  std::chrono::milliseconds flush_timeout_{0};
  std::optional<Progress> progress_;
};

/// A file that outputs will need to be decompressed. It is never overwritten or removed.
struct NeededFile {
  const InputFile* file;
  std::string option;  ///< Which names it.
};

}  // namespace huff::cli
