#include "support/shell.hpp"

#include <fcntl.h>
#include <sys/ioctl.h>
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

#include "cli/system/environment.hpp"

namespace huff::test {
namespace {

constexpr const char* kShellPrelude =
    "set -eo pipefail; umask 022; unset NO_COLOR; export TERM=xterm\n"
    "PATH=${HUFF_UNDER_WINE:-'" HUFF_PROGRAM_DIR
    "'}:$PATH\n"
    "faulty() { FAULTS=$1 huff-faulty \"${@:2}\"; }\n"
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

int closed_on_exec(int descriptor) {
  EXPECT_EQ(fcntl(descriptor, F_SETFD, FD_CLOEXEC), 0);
  return descriptor;
}

int nameless_file() {
  std::string name = std::filesystem::temp_directory_path() / "huff-output-XXXXXX";
  const int descriptor = closed_on_exec(mkstemp(name.data()));
  unlink(name.c_str());
  return descriptor;
}

}  // namespace

bool is_program_for_linux() { return HUFF_ON_LINUX && cli::environment("HUFF_UNDER_WINE").empty(); }

std::array<int, 2> make_pipe() {
  std::array<int, 2> ends{};
  EXPECT_EQ(pipe(ends.data()), 0);
  return {closed_on_exec(ends[0]), closed_on_exec(ends[1])};
}

Process::Process(const std::string& script, int in, int out, int err)
    : out_(nameless_file()), err_(nameless_file()), id_(fork()) {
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
  return (HUFF_ON_LINUX ? 1024 : 1) * static_cast<std::size_t>(usage.ru_maxrss);
}

nlohmann::json sh_json(const std::string& script) {
  const Outcome outcome = sh(script);
  EXPECT_EQ(outcome.status, 0) << script << ": " << outcome;
  return nlohmann::json::parse(outcome.out);
}

Outcome sh_on_terminal(const std::string& script) {
  const int screen = closed_on_exec(posix_openpt(O_RDWR | O_NOCTTY));
  EXPECT_TRUE(grantpt(screen) == 0 && unlockpt(screen) == 0);
  const int terminal = open(ptsname(screen), O_RDWR | O_NOCTTY | O_CLOEXEC);  // NOLINT(concurrency-mt-unsafe)
  const winsize size{24, 80, 0, 0};
  EXPECT_EQ(ioctl(terminal, TIOCSWINSZ, &size), 0);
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
