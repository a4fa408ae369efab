// Runs the real program on Windows, where there is no bash.
#pragma once

#include <gtest/gtest.h>
#include <windows.h>

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include "support/data.hpp"
#include "support/outcome.hpp"

namespace huff::test {

/// huff.exe with these arguments, which are in UTF-8. Its stdin, stdout and stderr are pipes.
class Child {
 public:
  struct Options {
    std::string program = HUFF_PROGRAM_DIR "/huff.exe";
    bool is_on_console = false;  ///< Whether it uses this process's console in place of the pipes.
    DWORD creation_flags = 0;
  };

  explicit Child(const std::string& arguments) : Child(arguments, Options{}) {}
  Child(const std::string& arguments, const Options& options);
  Child(const Child&) = delete;
  Child& operator=(const Child&) = delete;
  ~Child();

  [[nodiscard]] HANDLE process() const { return process_; }

  void send(const Data& input) const;

  /// Waits for the next bytes of its stdout. They are missing from what `wait` returns.
  [[nodiscard]] std::string receive() const;

  void close_stdout();

  /// Waits for its end. Stdin stays open.
  Outcome wait();

  /// Sends this, closes stdin, and waits.
  Outcome finish(const Data& input = {});

 private:
  HANDLE process_ = nullptr;
  HANDLE in_ = nullptr;
  HANDLE out_ = nullptr;
  HANDLE err_ = nullptr;
};

inline Outcome huff(const std::string& arguments, const Data& input = {}) { return Child(arguments).finish(input); }

/// Returns whether the condition came true within a minute.
bool eventually(const std::function<bool()>& condition);

/// The name is in UTF-8.
std::filesystem::path path_of(const std::string& name);

/// Each test works in an empty folder of its own.
class InFolder : public testing::Test {
 protected:
  void SetUp() override;
  void TearDown() override;

  static void put(const std::string& name, const Data& contents = prose(100000));
  static Data get(const std::string& name);

  /// All names in the folder, hidden ones too, in order.
  static std::vector<std::string> listing(const std::string& folder = ".");

 private:
  std::filesystem::path folder_;
};

}  // namespace huff::test
