#include "container/pipeline.hpp"

#include <cstdint>
#include <exception>
#include <functional>
#include <memory>
#include <mutex>
#include <optional>
#include <system_error>
#include <thread>
#include <vector>

#include "container/ordered_writer.hpp"

namespace huff::container {
namespace {

class Pipeline {
 public:
  Pipeline(const std::function<std::unique_ptr<Worker>()>& make_worker, unsigned threads, Source& source, Sink& sink)
      : make_worker_(make_worker), max_threads_(threads), source_(source), writer_(sink, threads) {}

  void run() {
    work();
    // `work` returns only after it has closed the input, and no thread starts after that.
    for (std::thread& thread : threads_) thread.join();
    writer_.finish();
  }

 private:
  void work() {
    std::unique_ptr<Worker> worker;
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

  std::optional<std::uint64_t> fetch(std::unique_ptr<Worker>& worker) {
    const std::scoped_lock lock(input_mutex_);
    if (!input_closed_ && !writer_.has_failed()) {
      try {
        if (!worker) worker = make_worker_();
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
    if (threads_.size() + 1 >= max_threads_) return;
    try {
      threads_.emplace_back([this] { work(); });
    } catch (const std::system_error&) {
      max_threads_ = 0;  // The system allows no more. Those that run will do.
    }
  }

  const std::function<std::unique_ptr<Worker>()>& make_worker_;
  unsigned max_threads_;
  Source& source_;
  OrderedWriter writer_;

  std::mutex input_mutex_;  ///< Guards the rest.
  std::uint64_t next_ticket_ = 0;
  bool input_closed_ = false;
  std::vector<std::thread> threads_;
};

}  // namespace

void run_pipeline(const std::function<std::unique_ptr<Worker>()>& make_worker, unsigned threads, Source& source,
                  Sink& sink) {
  Pipeline(make_worker, threads, source, sink).run();
}

}  // namespace huff::container
