// Runs the real program, the way a user's shell would.
#pragma once

#include <gmock/gmock.h>
#include <sys/types.h>

#include <array>
#include <cstddef>
#include <filesystem>
#include <nlohmann/json.hpp>
#include <string>
#include <string_view>
#include <vector>

#include "support/data.hpp"
#include "support/outcome.hpp"

namespace huff::test {

constexpr bool kIsSanitized = !std::string_view(HUFF_SANITIZE).empty();

/// Whether `huff` is a program for Linux. It is Windows' if $HUFF_UNDER_WINE names a folder with a script that runs
/// that.
bool is_program_for_linux();

/// For a test that needs Linux's /proc, its limits, or a variant of the program.
#define HUFF_ONLY_ON_LINUX() \
  if (!is_program_for_linux()) GTEST_SKIP() << "this needs Linux"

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

/// Its reading and its writing end. A Process inherits only those that it is given.
std::array<int, 2> make_pipe();

/// The most memory that any script or program has held so far.
std::size_t peak_memory_of_children();

/// What a script that must succeed prints, as JSON.
nlohmann::json sh_json(const std::string& script);

/// Runs a script with stdin, stdout and stderr on a terminal of 80 columns. `out` is what the screen received.
Outcome sh_on_terminal(const std::string& script);

/// A command that prints the lines of code in a recipe of the manual.
inline std::string recipe(const std::string& heading) {
  return "awk '/^#+ / && !code { wanted = $0 == \"### " + heading +
         "\" } /^```/ { code = !code; next } wanted && code' '" HUFF_SOURCE_DIR "/docs/usage.md'";
}

/// Each test works in an empty folder of its own, with `huff` on the path.
/// Scripts also have `await_temporary`, which waits until it has begun an output file. On Linux they have
/// `faulty FAULTS ARGS...` and `huff-threadless`: see faulty.cpp and threadless.cpp.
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
