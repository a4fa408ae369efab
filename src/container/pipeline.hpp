#pragma once

#include <exception>
#include <functional>
#include <memory>

#include "bitio/bytes.hpp"
#include "container/io.hpp"

namespace huff::container {

/// One thread's share of the work, with its buffers. A thread fetches, codes and writes a piece by itself, so the data
/// stays in its own cache.
class Worker {
 public:
  enum class Fetched { nothing, piece, piece_and_more_follow };

  virtual ~Worker() = default;

  /// Takes the next piece of the input. Workers do this one at a time.
  virtual Fetched fetch() = 0;

  struct Result {
    Bytes bytes;                   ///< Valid until the next `fetch`.
    std::exception_ptr failure{};  ///< What went wrong after those bytes, if anything.
  };

  /// Codes that piece, side by side with other workers.
  virtual Result process() = 0;
};

/// Runs up to `threads` workers, the first on the calling thread, and writes their results in the order of the input.
/// A thread starts only once a second piece is known to exist, and while all the others are busy.
///
/// After a failure, all pieces before the failed one are still written, and then its exception is thrown. So neither
/// the output nor the message depends on timing. `source` is only interrupted; the workers read it.
void run_pipeline(const std::function<std::unique_ptr<Worker>()>& make_worker, unsigned threads, Source& source,
                  Sink& sink);

}  // namespace huff::container
