#include "support/shell.hpp"

#include <fcntl.h>
#include <pty.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/types.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <cstddef>
#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <ios>
#include <string>
#include <vector>

namespace huff::test {
namespace {

constexpr const char* kShellPrelude =
    "set -eo pipefail; umask 022; unset NO_COLOR; export TERM=xterm\n"
    "PATH='" HUFF_PROGRAM_DIR
    "':$PATH\n"
    "faulty() { FAULTS=$1 LD_PRELOAD='" HUFF_FAULTS
    "' ASAN_OPTIONS=verify_asan_link_order=0 huff \"${@:2}\"; }\n"
    "await_temporary() { until compgen -G '.huff-*' >/dev/null; do sleep .01; done; }\n";

std::string drain(int descriptor) {
  std::string all;
  std::array<char, 4096> piece{};
  for (ssize_t count = 0; (count = read(descriptor, piece.data(), piece.size())) > 0;) {
    all.append(piece.data(), static_cast<std::size_t>(count));
  }
  close(descriptor);
  return all;
}

}  // namespace

testing::Matcher<Outcome> prints(const testing::Matcher<std::string>& out) { return testing::FieldsAre(0, out, ""); }

testing::Matcher<Outcome> fails(int status, const std::string& words) {
  return testing::FieldsAre(status, "", HasSubstr(words));
}

Process::Process(const std::string& script, int in, int out, int err)
    : out_(memfd_create("out", MFD_CLOEXEC)), err_(memfd_create("err", MFD_CLOEXEC)), id_(fork()) {
  if (id_ != 0) return;
  dup2(in >= 0 ? in : open("/dev/null", O_RDONLY | O_CLOEXEC), STDIN_FILENO);
  dup2(out >= 0 ? out : out_, STDOUT_FILENO);
  dup2(err >= 0 ? err : err_, STDERR_FILENO);
  for (const int number : {SIGINT, SIGHUP, SIGTERM, SIGPIPE}) static_cast<void>(std::signal(number, SIG_DFL));
  execlp("bash", "bash", "-c", (kShellPrelude + script).c_str(), nullptr);
  _exit(127);
}

Outcome Process::wait() const {
  int status = 0;
  waitpid(id_, &status, 0);
  lseek(out_, 0, SEEK_SET);
  lseek(err_, 0, SEEK_SET);
  return {WIFSIGNALED(status) ? -WTERMSIG(status) : WEXITSTATUS(status), drain(out_), drain(err_)};
}

std::size_t peak_memory_of_children() {
  rusage usage{};
  getrusage(RUSAGE_CHILDREN, &usage);
  return 1024 * static_cast<std::size_t>(usage.ru_maxrss);
}

nlohmann::json sh_json(const std::string& script) {
  const Outcome outcome = sh(script);
  EXPECT_EQ(outcome.status, 0) << script << ": " << outcome;
  return nlohmann::json::parse(outcome.out);
}

Outcome sh_on_terminal(const std::string& script) {
  int screen = -1;
  int terminal = -1;
  const winsize size{24, 80, 0, 0};
  EXPECT_EQ(openpty(&screen, &terminal, nullptr, nullptr, &size), 0);
  const Process process(script, terminal, terminal, terminal);
  close(terminal);
  const std::string shown = drain(screen);
  return {process.wait().status, shown, ""};
}

void InShell::SetUp() {
  std::string name = std::filesystem::temp_directory_path() / "huff-test-XXXXXX";
  ASSERT_NE(mkdtemp(name.data()), nullptr);
  folder_ = name;
  std::filesystem::current_path(folder_);
}

void InShell::TearDown() {
  std::filesystem::current_path(folder_.parent_path());
  std::filesystem::remove_all(folder_);
}

void InShell::put(const std::string& name, const Data& contents) {
  std::ofstream(name, std::ios::binary) << text_of(contents);
}

std::vector<std::string> InShell::listing() {
  std::vector<std::string> names;
  for (const auto& entry : std::filesystem::directory_iterator(".")) names.push_back(entry.path().filename());
  std::ranges::sort(names);
  return names;
}

}  // namespace huff::test
