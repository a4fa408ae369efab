#include "cli/system/signals.hpp"

#include <pthread.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <csignal>
#include <mutex>
#include <string>

namespace huff::cli {
namespace {

constexpr std::array kEndingSignals{SIGHUP, SIGINT, SIGQUIT, SIGPIPE, SIGALRM, SIGTERM, SIGUSR1, SIGUSR2, SIGXCPU};

// NOLINTBEGIN(*-avoid-non-const-global-variables)
std::atomic<const char*> unfinished_file = nullptr;
thread_local int depth_of_holding = 0;
thread_local sigset_t mask_before_holding;
// NOLINTEND(*-avoid-non-const-global-variables)

sigset_t ending_signals() {
  sigset_t set{};
  sigemptyset(&set);
  for (const int number : kEndingSignals) sigaddset(&set, number);
  return set;
}

// The default action comes back only after the file is gone, or a second signal, taken by another thread, could end
// the process too early.
extern "C" void clean_up_and_die(int number) {
  if (const char* path = unfinished_file.load()) unlink(path);
  static_cast<void>(std::signal(number, SIG_DFL));
  static_cast<void>(std::raise(number));
  if (getpid() == 1) _exit(128 + number);  // The first process of a container is immune to default actions.
}

void install_handlers() {
  struct sigaction action {};
  action.sa_handler = clean_up_and_die;
  action.sa_mask = ending_signals();
  for (const int number : kEndingSignals) {
    struct sigaction inherited {};
    if (sigaction(number, nullptr, &inherited) == 0 && inherited.sa_handler != SIG_IGN) {
      sigaction(number, &action, nullptr);
    }
  }
}

}  // namespace

SignalsHeld::SignalsHeld() {
  const sigset_t set = ending_signals();
  if (depth_of_holding++ == 0) pthread_sigmask(SIG_BLOCK, &set, &mask_before_holding);
}

SignalsHeld::~SignalsHeld() {
  if (--depth_of_holding == 0) pthread_sigmask(SIG_SETMASK, &mask_before_holding, nullptr);
}

void mark_unfinished(const Descriptor& /*file*/, const std::string& path, const SignalsHeld& /*held*/) {
  static std::once_flag installed;
  std::call_once(installed, install_handlers);
  unfinished_file = path.c_str();
}

bool unmark_unfinished(const Descriptor& /*file*/, const SignalsHeld& /*held*/) {
  unfinished_file = nullptr;
  return true;
}

}  // namespace huff::cli
