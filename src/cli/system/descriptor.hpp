#pragma once

#include <sys/stat.h>

#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <utility>

#include "bitio/bytes.hpp"

namespace huff::cli {

using FileStatus = struct stat;

inline bool same_file(const FileStatus& a, const FileStatus& b) { return a.st_dev == b.st_dev && a.st_ino == b.st_ino; }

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

  /// A duplicate of stdin or stdout. Closing it reports delayed write errors, and leaves the original open.
  static Descriptor standard(int number);

  [[nodiscard]] int number() const { return number_; }
  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] FileStatus status() const;
  [[nodiscard]] bool is_terminal() const;

  /// Lets a pipe hold a whole block, where the system allows. Fewer, larger transfers are much faster.
  void enlarge_pipe() const;

  void write(Bytes bytes) const;
  void sync() const;
  void close();

 private:
  int number_;
  std::string name_;
};

}  // namespace huff::cli
