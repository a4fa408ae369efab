#include "cli/batch/look_ahead.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <memory>
#include <mutex>
#include <optional>
#include <system_error>
#include <thread>
#include <utility>

#include "cli/files/probe.hpp"
#include "cli/files/settled_file.hpp"
#include "cli/system/signals.hpp"

namespace huff::cli {
namespace {

/// Enough to keep a thread busy while another has a much larger file, or where most files are tiny.
constexpr std::size_t kJobsPerThread = 16;

}  // namespace

LookAhead::LookAhead(Code code, unsigned threads, std::uint64_t largest_file)
    : code_(std::move(code)),
      threads_(threads),
      largest_file_(largest_file),
      most_backlog_(threads * kBacklogPerThread) {}

// The scout lists directories before the work on earlier files has changed them, so it may go astray. It then starts
// again from where the real walk is.
void LookAhead::advance(const Operand& operand, const Walker& walker) {
  {
    const std::scoped_lock lock(mutex_);
    if (!jobs_.empty()) jobs_.pop_front();
    if (!jobs_.empty() && jobs_.front()->path != operand.path) jobs_.clear();
  }
  if (jobs_.empty()) {
    scout_ = walker.silent_copy();
    add(operand);
  }
  while (jobs_.size() < kJobsPerThread * threads_ && !jobs_.back()->needs_all_threads) {
    const std::optional<Operand> next = scout_->next();
    if (!next) break;
    add(*next);
  }
  start_helpers();
}

void LookAhead::add(const Operand& operand) {
  const auto job = std::make_shared<Job>();
  job->path = operand.path;
  if (!operand.is_stdin()) job->status = regular_file_at(operand.path);
  job->needs_all_threads = !job->status || job->status->size > largest_file_;
  if (!job->needs_all_threads && !is_tiny(*job->status)) job->state = State::waiting;
  const std::scoped_lock lock(mutex_);
  jobs_.push_back(job);
}

void LookAhead::start_helpers() {
  std::unique_lock lock(mutex_);
  const auto waiting =
      static_cast<std::size_t>(std::ranges::count(jobs_, State::waiting, [](const auto& job) { return job->state; }));
  lock.unlock();
  if (waiting > 0) may_start_.notify_all();
  try {
    while (helpers_.size() + 1 < std::min<std::size_t>(threads_, waiting)) {
      const SignalsHeld held;
      helpers_.emplace_back([this] { help(); });
    }
  } catch (const std::system_error&) {
    threads_ = static_cast<unsigned>(helpers_.size()) + 1;  // The system allows no more. Those that run will do.
  }
}

void LookAhead::stop_helpers() {
  std::unique_lock lock(mutex_);
  is_stopping_ = true;
  lock.unlock();
  may_start_.notify_all();
  for (std::thread& helper : helpers_) helper.join();
  helpers_.clear();
  is_stopping_ = false;
}

void LookAhead::help() {
  std::unique_lock lock(mutex_);
  while (!is_stopping_) {
    if (!run_one(lock)) may_start_.wait(lock);
  }
}

bool LookAhead::run_one(std::unique_lock<std::mutex>& lock) {
  std::uint64_t backlog = 0;
  auto next = jobs_.begin();
  for (; next != jobs_.end() && (*next)->state != State::waiting; ++next) {
    if ((*next)->result) backlog += (*next)->result->bytes.size();
  }
  if (next == jobs_.end() || backlog >= most_backlog_) return false;

  const std::shared_ptr<Job> job = *next;  // The main thread may drop it meanwhile.
  job->state = State::running;
  lock.unlock();
  std::optional<CodedFile> result;
  try {
    SettledFile file(job->path, *job->status);
    result = code_(file);
  } catch (const std::exception&) {
    result.reset();  // The main thread meets the same failure in its turn, and reports it.
  }
  lock.lock();
  job->result = std::move(result);
  job->state = State::done;
  finished_.notify_one();
  return true;
}

std::optional<CodedFile> LookAhead::take(const FileStatus& opened) {
  Job& job = *jobs_.front();
  if (!job.status || !is_unchanged(*job.status, opened)) return std::nullopt;
  std::unique_lock lock(mutex_);
  while (job.state != State::done && has_helpers()) {
    if (!run_one(lock)) finished_.wait(lock);
  }
  return std::exchange(job.result, std::nullopt);
}

}  // namespace huff::cli
