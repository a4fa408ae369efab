#pragma once

#include <stdexcept>
#include <string>
#include <system_error>

namespace huff::cli {

enum class ExitStatus { success = 0, failure = 1, usage = 2 };

/// The command line makes no sense.
class UsageError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;

  std::string command;  ///< The one whose help would explain it, as " code build".
};

/// One piece of work has failed. The message names the file.
class Failure : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Nobody reads the output any more. That ends the program without a word, as SIGPIPE would if it were not ignored.
struct ClosedPipe {};

/// "notes.txt: cannot open: Permission denied"
inline Failure system_failure(const std::string& file, const char* action, std::error_code error) {
  return Failure{file + ": cannot " + action + ": " + error.message()};
}

inline Failure system_failure(const std::string& file, const char* action, std::errc error) {
  return system_failure(file, action, std::make_error_code(error));
}

}  // namespace huff::cli
