// Runs the real program, the way a user's shell would.
#pragma once

#include <gmock/gmock.h>
#include <sys/types.h>

#include <cstddef>
#include <filesystem>
#include <nlohmann/json.hpp>
#include <ostream>
#include <string>
#include <string_view>
#include <vector>

#include "support/data.hpp"

namespace huff::test {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;

constexpr bool kIsSanitized = !std::string_view(HUFF_SANITIZE).empty();

struct Outcome {
  int status;  ///< Minus the signal's number if one ended it.
  std::string out;
  std::string err;

  friend std::ostream& operator<<(std::ostream& stream, const Outcome& outcome) {
    return stream << "status " << outcome.status << ", stdout: " << outcome.out.substr(0, 500)
                  << ", stderr: " << outcome.err;
  }
};

/// Exit status 0, this on stdout, and nothing on stderr.
testing::Matcher<Outcome> prints(const testing::Matcher<std::string>& out);
inline testing::Matcher<Outcome> is_silent() { return prints(""); }

/// This exit status, nothing on stdout, and these words on stderr.
testing::Matcher<Outcome> fails(int status, const std::string& words);

/// A script in bash, with -e and pipefail. With `exec` in front of a command, it is that command's process.
class Process {
 public:
  /// Where a descriptor is -1, stdin is empty and stdout and stderr are captured.
  explicit Process(const std::string& script, int in = -1, int out = -1, int err = -1);

  [[nodiscard]] pid_t id() const { return id_; }
  Outcome wait() const;  // NOLINT(modernize-use-nodiscard)

 private:
  int out_;
  int err_;
  pid_t id_;
};

inline Outcome sh(const std::string& script) { return Process(script).wait(); }

/// The most memory that any script or program has held so far.
std::size_t peak_memory_of_children();

/// What a script that must succeed prints, as JSON.
nlohmann::json sh_json(const std::string& script);

/// Runs a script with stdin, stdout and stderr on a terminal of 80 columns. `out` is what the screen received.
Outcome sh_on_terminal(const std::string& script);

/// Each test works in an empty folder of its own, with `huff` on the path. Scripts also have `faulty FAULTS ARGS...`,
/// which runs it with support/faults.cpp, and `await_temporary`, which waits until it has begun an output file.
class InShell : public testing::Test {
 protected:
  void SetUp() override;
  void TearDown() override;

  static void put(const std::string& name, const Data& contents = prose(100000));
  static Data get(const std::string& name) { return data_of(read_file(name)); }

  /// All names in the folder, hidden ones too, in order.
  static std::vector<std::string> listing();

 private:
  std::filesystem::path folder_;
};

}  // namespace huff::test
