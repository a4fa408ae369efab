#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>

#include "bitio/bytes.hpp"
#include "cli/system/file_status.hpp"

namespace huff::cli {

/// Owns an open file. Methods throw Failure, with `name` in the message.
class Descriptor {
 public:
  /// POSIX's number, or Windows' handle.
  using Native = std::intptr_t;

  /// Takes the result of a call that opens a file, and throws if it failed.
  Descriptor(Native opened, std::string name, const char* action = "open");
  Descriptor(Descriptor&& other) noexcept
      : native_(std::exchange(other.native_, kClosed)), name_(std::move(other.name_)) {}
  Descriptor& operator=(Descriptor&&) = delete;
  ~Descriptor();

  /// Closing a duplicate reports delayed write errors, and leaves the original open.
  [[nodiscard]] Descriptor duplicate() const;

  [[nodiscard]] Native native() const { return native_; }
  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] FileStatus status() const;
  [[nodiscard]] bool is_terminal() const;

  /// These read what there is, which is nothing only at the end. A pipe or a device needs a StreamReader instead.
  /// Several threads may call `read_at` at once, and it may move the position.
  [[nodiscard]] std::size_t read(MutableBytes buffer) const;
  [[nodiscard]] std::size_t read_at(std::uint64_t offset, MutableBytes buffer) const;

  /// Waits where it must. Throws ClosedPipe if nobody reads any more.
  void write(Bytes bytes) const;

  /// These two return the position, or nothing for a file that has none.
  [[nodiscard]] std::optional<std::uint64_t> position() const;
  std::optional<std::uint64_t> seek_to_end() const;  // NOLINT(modernize-use-nodiscard)

  /// Goes to a position past the end. What is skipped becomes a hole, where the file system has them.
  void skip_to(std::uint64_t position) const;
  void resize(std::uint64_t size) const;

  /// Returns whether the disk has room for that size, and takes that room if it can. It says yes where it cannot tell.
  [[nodiscard]] bool reserve(std::uint64_t size) const;

  /// These do nothing on a file system that cannot sync. The second makes this file's name survive a crash.
  void sync() const;
  void sync_entry_in(const std::string& folder) const;

  void close();

 private:
  static constexpr Native kClosed = -1;

  Native native_;
  std::string name_;
};

}  // namespace huff::cli
