#include "cli/system/signals.hpp"

#include <pthread.h>
#include <sys/time.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <cerrno>
#include <chrono>
#include <csignal>
#include <mutex>
#include <string>

#include "cli/system/watchdog.hpp"

namespace huff::cli {
namespace {

constexpr std::array kEndingSignals{SIGHUP, SIGINT, SIGQUIT, SIGPIPE, SIGALRM, SIGTERM, SIGUSR1, SIGUSR2, SIGXCPU};
constexpr std::array kDeferredSignals{SIGHUP, SIGINT, SIGTERM};

// NOLINTBEGIN(*-avoid-non-const-global-variables)
std::atomic<const char*> unfinished_file = nullptr;
std::atomic<StreamReader*> reader_to_stop = nullptr;
std::atomic<int> deferred_signal = 0;
thread_local int depth_of_holding = 0;
thread_local sigset_t mask_before_holding;
// NOLINTEND(*-avoid-non-const-global-variables)

sigset_t ending_signals() {
  sigset_t set{};
  sigemptyset(&set);
  for (const int number : kEndingSignals) sigaddset(&set, number);
  return set;
}

void unblock(int number) {
  sigset_t set{};
  sigemptyset(&set);
  sigaddset(&set, number);
  pthread_sigmask(SIG_UNBLOCK, &set, nullptr);
}

void set_handler(int number, void (*handler)(int)) {
  struct sigaction action {};
  action.sa_handler = handler;
  action.sa_mask = ending_signals();
  action.sa_flags = SA_RESTART;
  sigaction(number, &action, nullptr);
}

void handle_unless_ignored(int number, void (*handler)(int)) {
  struct sigaction inherited {};
  if (sigaction(number, nullptr, &inherited) == 0 && inherited.sa_handler != SIG_IGN) set_handler(number, handler);
}

// The default action comes back only after the file is gone, or a second signal, taken by another thread, could end
// the process too early.
extern "C" void clean_up_and_die(int number) {
  if (const char* path = unfinished_file.load()) unlink(path);
  static_cast<void>(std::signal(number, SIG_DFL));
  unblock(number);
  static_cast<void>(std::raise(number));
  _exit(128 + number);  // The first process of a container is immune to default actions.
}

void install_handlers() {
  for (const int number : kEndingSignals) handle_unless_ignored(number, clean_up_and_die);
}

extern "C" void check_watchdog(int /*alarm*/) {
  if (watchdog::must_die()) clean_up_and_die(deferred_signal);
}

// A timer drives the watchdog, since the system may allow no further thread.
extern "C" void defer_signal(int number) {
  if (int none = 0; !deferred_signal.compare_exchange_strong(none, number)) return watchdog::note_second_signal();
  const int saved_errno = errno;
  set_handler(SIGPIPE, SIG_IGN);  // The consumer may have died of the same signal, which must stay the cause of death.
  set_handler(SIGALRM, check_watchdog);
  constexpr timeval kInterval{0, std::chrono::microseconds(watchdog::kPeriod).count()};
  constexpr itimerval kTimer{kInterval, kInterval};
  setitimer(ITIMER_REAL, &kTimer, nullptr);
  reader_to_stop.load()->stop();
  errno = saved_errno;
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

SignalsDeferred::SignalsDeferred(StreamReader& reader) {
  reader_to_stop = &reader;
  unblock(SIGALRM);  // A process inherits its parent's mask.
  for (const int number : kDeferredSignals) handle_unless_ignored(number, defer_signal);
}

SignalsDeferred::~SignalsDeferred() {
  for (const int number : kDeferredSignals) handle_unless_ignored(number, clean_up_and_die);
  if (is_pending()) clean_up_and_die(deferred_signal);
}

bool SignalsDeferred::is_pending() { return deferred_signal != 0; }

}  // namespace huff::cli
