// What differs between POSIX systems. portable/ has all of it, and linux/ and macos/ replace files of that folder.
// A function that returns an int does so as a system call does, and sets errno.
#pragma once

#include <cstdint>
#include <optional>

#include "cli/system/descriptor.hpp"
#include "cli/system/file_status.hpp"
#include "cli/system/posix/calls.hpp"

namespace huff::cli::posix {

// times.cpp

FileTimes times_of(const NativeStatus& status);

// sync.cpp

/// Returns once the file is on the disk itself, and not just in the disk's cache.
int flush_to_disk(int number);

/// The same for the whole file system that holds it.
int flush_file_system(int number);

// files.cpp, which also has the nameless files and Descriptor::reserve

/// Like rename, but fails with EEXIST if `to` exists, or with ENOSYS.
int rename_without_replacing(const char* from, const char* to);

/// Nothing if the system does not say.
std::optional<bool> is_root_of_mount(const char* path);

// waiting.cpp

/// Lets one thread wait for input, and another end that wait for good.
class Waiter {
 public:
  /// Throws Failure. `file` must outlive this.
  explicit Waiter(const Descriptor& file);

  enum class Event { input, interruption, nothing, error };

  /// Waits for at most so long, or without a limit for -1.
  [[nodiscard]] Event wait(int milliseconds) const;

  /// It is safe in a signal handler.
  void interrupt() const noexcept;

 private:
  const Descriptor& file_;
  std::optional<Descriptor> alarm_;    ///< It can be read after an interruption.
  std::optional<Descriptor> trigger_;  ///< Its writing end, if it is a pipe.
};

// pipes.cpp, which also has fast_pipe_writer

/// Enlarges a pipe once real volume has flowed: `before` bytes, and now `more`. It leaves other files alone.
void grow_pipe_if_busy(const Descriptor& pipe, std::uint64_t before, std::uint64_t more);

// machine.cpp, which also has available_threads and available_memory

/// The bytes of address space that the process has mapped.
std::uint64_t mapped_memory();

}  // namespace huff::cli::posix
