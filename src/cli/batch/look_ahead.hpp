// Work on several files at once.
//
// A small file is one piece, so the container's threads cannot share it. Here helper threads code the small files that
// come next, and they do nothing else: they read a file and leave the result in memory. The main thread still takes the
// files one by one, and makes every check, output, removal and message. It uses a result only if the file that it opens
// is the one that was read, unchanged. Otherwise, and after any failure, it codes the file itself. So whatever one
// operand does to another, the outcome is that of a single thread, and only one output is ever unfinished.
#pragma once

#include <condition_variable>
#include <cstddef>
#include <cstdint>
#include <deque>
#include <functional>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <thread>
#include <vector>

#include "cli/files/operands.hpp"
#include "cli/system/file_status.hpp"
#include "container/container.hpp"
#include "platform/buffer.hpp"

namespace huff::cli {

/// All of a file's output, in memory.
struct CodedFile {
  platform::SparseBuffer<std::uint8_t> memory;
  Bytes bytes;
  container::Totals totals;
  std::optional<std::string> warning;  ///< From verification.
  double seconds = 0;
};

/// Only the main thread calls its methods.
class LookAhead {
 public:
  /// Codes one file on the calling thread. It may throw, to leave the file to the main thread.
  using Code = std::function<CodedFile(Source&)>;

  /// Whether it is a regular file so small that handing it to another thread takes about as long as coding it.
  static bool is_tiny(const FileStatus& file) { return file.is_regular() && file.size <= 4096; }

  /// Further results wait until those in memory take less than this for each thread.
  static constexpr std::uint64_t kBacklogPerThread = std::uint64_t{2} << 20;

  /// `threads` counts the main thread. Files of more than `largest_file` bytes are left to it.
  LookAhead(Code code, unsigned threads, std::uint64_t largest_file);
  LookAhead(const LookAhead&) = delete;
  LookAhead& operator=(const LookAhead&) = delete;
  ~LookAhead() { stop_helpers(); }

  /// Makes `operand`, which `walker` has just yielded, the current file, and sets helpers to work on those after it.
  void advance(const Operand& operand, const Walker& walker);

  /// The status of the current file before any helper read it, if it is a regular file.
  [[nodiscard]] const std::optional<FileStatus>& status() const { return jobs_.front()->status; }

  /// The result for the current file, if there is one and `opened` is the file that it came from. Until that is ready,
  /// the caller codes other files.
  std::optional<CodedFile> take(const FileStatus& opened);

  [[nodiscard]] bool has_helpers() const { return !helpers_.empty(); }

  /// Lets them finish the files that they have begun. They start again with the next file.
  void stop_helpers();

 private:
  enum class State { waiting, running, done };

  struct Job {
    std::string path;
    std::optional<FileStatus> status;
    bool needs_all_threads = false;  ///< It is large, or a stream. Nothing after it starts before it is done.
    State state = State::done;
    std::optional<CodedFile> result;
  };

  void add(const Operand& operand);
  void start_helpers();
  void help();

  /// Codes the first file that waits, without the lock. Returns false if there is none, or no room for its result.
  bool run_one(std::unique_lock<std::mutex>& lock);

  Code code_;
  unsigned threads_;
  std::uint64_t largest_file_;
  std::uint64_t most_backlog_;
  std::optional<Walker> scout_;  ///< Has just yielded the last of `jobs_`.
  std::vector<std::thread> helpers_;

  std::mutex mutex_;  ///< Guards the rest, and each job's state and result. Only the main thread adds or drops a job.
  std::deque<std::shared_ptr<Job>> jobs_;  ///< The current file, and those that are expected after it.
  bool is_stopping_ = false;
  std::condition_variable may_start_;
  std::condition_variable finished_;
};

}  // namespace huff::cli
