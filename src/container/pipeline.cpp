#include "container/pipeline.hpp"

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <mutex>
#include <optional>
#include <thread>
#include <vector>

#include "container/ordered_writer.hpp"

namespace huff::container {
namespace {

class Pipeline {
 public:
  Pipeline(const WorkerOf& worker_of, unsigned threads, Source& source, Sink& sink)
      : worker_of_(worker_of), max_threads_(threads), source_(source), writer_(sink) {}

  void run() {
    work();
    // `work` returns only after it has closed the input, and no thread starts after that.
    for (std::thread& thread : threads_) thread.join();
    writer_.finish();
  }

 private:
  void work() {
    Worker* worker = nullptr;
    while (const std::optional<std::uint64_t> ticket = fetch(worker)) {
      try {
        const Worker::Result result = worker->process();
        if (result.failure) writer_.fail(*ticket, result.failure);
        writer_.write(*ticket, result.bytes);
      } catch (...) {
        writer_.fail(*ticket, std::current_exception());
      }
      if (writer_.has_failed()) source_.interrupt();
    }
  }

  std::optional<std::uint64_t> fetch(Worker*& worker) {
    ++idle_;
    const std::scoped_lock lock(input_mutex_);
    --idle_;
    if (worker == nullptr) is_starting_ = false;
    if (!input_closed_ && !writer_.has_failed()) {
      try {
        if (worker == nullptr) worker = &worker_of_(workers_++);
        const Worker::Fetched fetched = worker->fetch();
        if (fetched != Worker::Fetched::nothing) {
          if (next_ticket_ > 0 || fetched == Worker::Fetched::piece_and_more_follow) add_thread();
          return next_ticket_++;
        }
      } catch (...) {
        writer_.fail(next_ticket_, std::current_exception());
      }
    }
    input_closed_ = true;
    return std::nullopt;
  }

  void add_thread() {
    if (threads_.size() + 1 >= max_threads_ || idle_ > 0 || is_starting_ || writer_.is_backed_up()) return;
    try {
      is_starting_ = true;
      threads_.emplace_back([this] { work(); });
      if (threads_.size() % 2 == 1) writer_.add_parking_place();
    } catch (const std::exception&) {
      max_threads_ = 0;  // The system allows no more. Those that run will do.
    }
  }

  const WorkerOf& worker_of_;
  unsigned max_threads_;
  Source& source_;
  OrderedWriter writer_;
  std::atomic<unsigned> idle_ = 0;  ///< The threads that wait for the input.

  std::mutex input_mutex_;  ///< Guards the rest.
  std::uint64_t next_ticket_ = 0;
  std::size_t workers_ = 0;
  bool input_closed_ = false;
  bool is_starting_ = false;  ///< The newest thread has not yet asked for a piece.
  std::vector<std::thread> threads_;
};

}  // namespace

void run_pipeline(const WorkerOf& worker_of, unsigned threads, Source& source, Sink& sink) {
  if (threads > 1) return Pipeline(worker_of, threads, source, sink).run();
  // The locks would take longer than coding a line does.
  for (Worker& worker = worker_of(0); worker.fetch() != Worker::Fetched::nothing;) {
    const Worker::Result result = worker.process();
    sink.write(result.bytes);
    if (result.failure) std::rethrow_exception(result.failure);
  }
}

}  // namespace huff::container
