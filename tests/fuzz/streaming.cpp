// One Compressor takes any series of pushes, flushes, finishes, resets and failing writes, and one Decompressor reads
// along. After a flush the reader has every byte so far, and a frame without a flush is that of a single call.
#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <span>
#include <stdexcept>
#include <vector>

#include "api/adapters.hpp"
#include "fuzz/fuzz.hpp"
#include "fuzz/fuzz_input.hpp"
#include "huff/huff.hpp"
#include "models/levels.hpp"
#include "reference/decoder.hpp"

namespace huff::test {
namespace {

using Buffer = std::vector<std::byte>;
using View = std::span<const std::byte>;

struct WriteFailure : std::exception {};

class Session {
 public:
  Session(const CompressOptions& options, View input, std::size_t read_size)
      : options_(options), input_(input), read_size_(read_size), compressor_(options) {}

  void run(FuzzInput& calls) {
    while (!calls.is_used_up()) {
      const std::size_t call = calls.choose(16);
      const std::size_t root = calls.choose(256);
      const Buffer more = next_input(root * root * models::kLargestSection / 16384);
      if (call < 8) {
        compressor_.push(more, writer_);
      } else if (call < 12) {
        flush(more);
      } else if (call == 12) {
        finish(more);
      } else if (call == 13) {
        fail_to_write(more);
      } else {
        if (call == 14) options_ = calls.options();
        call == 14 ? compressor_.reset(options_) : compressor_.reset();
        drop_frame();
      }
    }
    finish({});
  }

 private:
  /// The input goes round, so that later bytes repeat earlier ones. Each call gets a copy that is then freed, so that
  /// the sanitizer sees a compressor that still points into its caller's memory.
  Buffer next_input(std::size_t size) {
    position_ = position_ < input_.size() ? position_ : 0;
    const View taken = input_.subspan(position_, std::min(size, input_.size() - position_));
    position_ += taken.size();
    contents_.insert(contents_.end(), taken.begin(), taken.end());
    return {taken.begin(), taken.end()};
  }

  void flush(View more) {
    compressor_.flush(more, writer_);
    is_flushed_ = true;
    read_along();
    demand(restored_ == contents_, "a flush gives the reader every byte");
  }

  void finish(View more) {
    compressor_.finish(more, writer_);
    read_along();
    demand(restored_ == contents_ && decompressor_.is_at_frame_end(), "a frame is restored");
    demand(is_flushed_ || frame_ == compress(contents_, options_), "pushes change no byte");
    demand(!is_flushed_ || decompress(frame_, {.threads = 2}) == contents_, "a flushed frame is a valid file");
    if (is_flushed_) check_other_readers();
    start_frame();
  }

  void check_other_readers() const {
    const Bytes frame = api::as_input(frame_);
    const auto expected = reference::decode({frame.begin(), frame.end()});
    demand(expected && std::ranges::equal(*expected, api::as_input(contents_)), "a flushed frame keeps to the format");
    demand(salvage(frame_, [](View) {}).empty(), "salvage loses nothing of a flushed frame");
    Buffer tail(contents_.size() / 3);
    const std::size_t count = RangeReader(frame_).read(contents_.size() - tail.size(), tail);
    demand(count == tail.size() && std::ranges::equal(tail, View(contents_).last(count)), "a range is right");
  }

  /// A finish always writes. After the failure, the compressor must refuse to go on past the gap.
  void fail_to_write(View more) {
    demand(throws<WriteFailure>([&] { compressor_.finish(more, [](View) { throw WriteFailure(); }); }),
           "a writer's failure reaches the caller");
    demand(throws<std::logic_error>([&] { compressor_.flush({}, writer_); }), "a failed compressor stays failed");
    compressor_.reset();
    drop_frame();
  }

  template <class Exception, class Call>
  static bool throws(Call call) {
    try {
      call();
    } catch (const Exception&) {
      return true;
    }
    return false;
  }

  void read_along() {
    Buffer output(read_size_);
    while (read_ < frame_.size() || decompressor_.has_output()) {
      const View some = View(frame_).subspan(read_, std::min(read_size_, frame_.size() - read_));
      const auto [used, produced] = decompressor_.push(Buffer(some.begin(), some.end()), output);
      demand(used + produced > 0, "the reader makes progress");
      read_ += used;
      restored_.insert(restored_.end(), output.begin(), output.begin() + static_cast<std::ptrdiff_t>(produced));
    }
  }

  void drop_frame() {
    decompressor_.reset();
    start_frame();
  }

  void start_frame() {
    for (Buffer* buffer : {&contents_, &frame_, &restored_}) buffer->clear();
    read_ = 0;
    is_flushed_ = false;
  }

  CompressOptions options_;
  View input_;
  std::size_t position_ = 0;
  std::size_t read_size_;
  Compressor compressor_;
  Decompressor decompressor_;
  Writer writer_ = [this](View more) { frame_.insert(frame_.end(), more.begin(), more.end()); };

  // Of the frame that is under way.
  Buffer contents_;
  Buffer frame_;
  Buffer restored_;
  std::size_t read_ = 0;
  bool is_flushed_ = false;
};

void check_streaming(FuzzInput input) {
  CompressOptions options = input.options();
  const WarningHandler on_warning = [](auto) { demand(false, "verification finds no fault"); };
  options.verify = input.choose(2) == 1;
  options.on_warning = &on_warning;
  const std::size_t read_size = 1 + 37 * input.choose(256);
  FuzzInput calls = input.take(input.choose(32));
  const Data data = input.data();
  Session(options, std::as_bytes(std::span(data)), read_size).run(calls);
}

}  // namespace
}  // namespace huff::test

int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  huff::test::check_streaming(huff::test::FuzzInput({data, size}));
  return 0;
}
