#pragma once

#include <cstddef>
#include <exception>
#include <functional>

#include "bitio/bytes.hpp"
#include "container/io.hpp"

namespace huff::container {

/// One thread's share of the work, with its buffers. A thread fetches, codes and writes a piece by itself, so the data
/// stays in its own cache.
class Worker {
 public:
  enum class Fetched { nothing, piece, piece_and_more_follow };

  virtual ~Worker() = default;

  /// Takes the next piece of the input. Workers do this one at a time. If there is one, `process` follows.
  virtual Fetched fetch() = 0;

  struct Result {
    Bytes bytes;                   ///< Valid until the next `fetch`.
    std::exception_ptr failure{};  ///< What went wrong after those bytes, if anything.
  };

  /// Codes that piece, side by side with other workers.
  virtual Result process() = 0;
};

/// The worker for a thread. The threads ask one at a time, with their numbers from 0 on.
using WorkerOf = std::function<Worker&(std::size_t)>;

/// Runs up to `threads` workers, the first on the calling thread, and writes their results in the order of the input.
/// A thread starts only once a second piece is known to exist, and while all the others are busy.
///
/// After a failure, all pieces before the failed one are still written, and then its exception is thrown. So neither
/// the output nor the message depends on timing. `source` is only interrupted; the workers read it.
void run_pipeline(const WorkerOf& worker_of, unsigned threads, Source& source, Sink& sink);

}  // namespace huff::container
