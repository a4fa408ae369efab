#pragma once

#include <sys/stat.h>

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <utility>

#include "bitio/bytes.hpp"

namespace huff::cli {

using FileStatus = struct stat;

inline bool same_file(const FileStatus& a, const FileStatus& b) { return a.st_dev == b.st_dev && a.st_ino == b.st_ino; }

/// Whether they describe the same file, and it has been neither written nor linked nor given other rights in between.
bool is_unchanged(const FileStatus& before, const FileStatus& after);

/// Whether the descriptor is open and came from the caller. Those that huff opens would have been closed on exec.
bool is_inherited(int descriptor);

/// Like open(2), for what should be a regular file. It follows no symbolic link and does not wait for a FIFO that has
/// taken the file's place, but it does wait for the holder of a lease, such as a file server.
int open_regular_file(const std::string& path, int flags);

/// Waits where it must, and throws Failure, with `name` in the message, or ClosedPipe.
void write_all(int descriptor, std::span<const std::byte> bytes, const std::string& name);

/// Owns an open file. Methods throw Failure, with `name` in the message.
class Descriptor {
 public:
  /// Takes the result of a call that opens a file, and throws if it failed.
  Descriptor(int opened, std::string name, const char* action = "open");
  Descriptor(Descriptor&& other) noexcept : number_(std::exchange(other.number_, -1)), name_(std::move(other.name_)) {}
  Descriptor& operator=(Descriptor&&) = delete;
  ~Descriptor();

  /// Closing a duplicate reports delayed write errors, and leaves the original open.
  static Descriptor duplicate(int number, std::string name);
  static Descriptor standard(int number);

  [[nodiscard]] int number() const { return number_; }
  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] FileStatus status() const;
  [[nodiscard]] bool is_terminal() const;

  /// Reads what there is, which is nothing only at the end.
  [[nodiscard]] std::size_t read_at(std::uint64_t offset, MutableBytes buffer) const;
  void write(Bytes bytes) const;
  void resize(std::uint64_t size) const;

  /// These do nothing on a file system that cannot sync. The second makes this file's name survive a crash.
  void sync() const;
  void sync_entry_in(const std::string& folder) const;

  void close();

 private:
  int number_;
  std::string name_;
};

/// Enlarges a pipe once real volume has flowed. A user has one budget of pages for all pipes, and past it every new one
/// is tiny.
class PipeGrowth {
 public:
  void note(const Descriptor& pipe, std::size_t bytes);

 private:
  std::uint64_t flowed_ = 0;
};

}  // namespace huff::cli
