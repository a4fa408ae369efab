// HuffCompressor, after PEP 784's ZstdCompressor.
#include <cstddef>
#include <cstdint>
#include <mutex>
#include <span>
#include <stdexcept>
#include <utility>
#include <vector>

#include "buffers.hpp"
#include "compressing.hpp"
#include "huff/huff.hpp"
#include "interruption.hpp"
#include "lock.hpp"
#include "module.hpp"
#include "options.hpp"

namespace huff::python {
namespace {

class HuffCompressor {
 public:
  static constexpr int kContinue = static_cast<int>(Mode::more);
  static constexpr int kFlushBlock = static_cast<int>(Mode::flush_block);
  static constexpr int kFlushFrame = static_cast<int>(Mode::flush_frame);

  HuffCompressor(nb::handle level, const nb::kwargs& keywords)
      : parsed_(compress_options(level, keywords)), compressor_(warning_.attach_to(parsed_.options)) {}

  nb::object compress(nb::handle data, nb::handle mode) {
    const std::int64_t number = to_integer(mode);
    if (number < kContinue || number > kFlushFrame) {
      throw std::invalid_argument("mode must be HuffCompressor.CONTINUE, FLUSH_BLOCK or FLUSH_FRAME");
    }
    const InputBuffer buffer(data);
    return write(buffer.bytes(), buffer.may_change(), static_cast<Mode>(number));
  }

  nb::object flush(nb::handle mode) {
    const std::int64_t number = to_integer(mode);
    if (number != kFlushBlock && number != kFlushFrame) {
      throw std::invalid_argument("mode must be HuffCompressor.FLUSH_BLOCK or FLUSH_FRAME");
    }
    return write({}, false, static_cast<Mode>(number));
  }

  [[nodiscard]] int last_mode() const { return static_cast<int>(last_mode_); }

 private:
  nb::object write(std::span<const std::byte> input, bool may_change, Mode mode) {
    const std::scoped_lock turn(lock_);
    const PatchFrom::InUse in_use(parsed_.patch_from);
    if (has_lost_output_) throw std::runtime_error("an earlier call failed and lost data; make a new compressor");
    has_lost_output_ = true;

    std::vector<std::byte> output = std::exchange(unreturned_, {});
    Interruption interruption;
    const Writer append = [&](std::span<const std::byte> more) {
      interruption.stop_if_requested();
      if (output.empty()) output.reserve(compress_bound(input.size()));
      output.insert(output.end(), more.begin(), more.end());
    };
    interruption.run(input.size() > kLongCompression, [&] { feed(compressor_, input, may_change, mode, append); });
    nb::object result = copy_to_bytes(output);

    has_lost_output_ = false;
    last_mode_ = mode;
    try {
      warning_.issue(1);
    } catch (...) {
      unreturned_ = std::move(output);
      throw;
    }
    return result;
  }

  Lock lock_;
  Parsed<CompressOptions> parsed_;
  PendingWarning warning_;
  Compressor compressor_;
  std::vector<std::byte> unreturned_;  ///< The output of a call that raised a warning. The next call returns it.
  Mode last_mode_ = Mode::flush_frame;
  bool has_lost_output_ = false;
};

}  // namespace

void define_compressor(nb::module_& module) {
  nb::class_<HuffCompressor> type(module, "HuffCompressor", nb::is_final(),
                                  "Compresses data as it comes. The options are those of CompressOptions.");
  type.def(nb::init<nb::handle, const nb::kwargs&>(), nb::arg("level") = nb::none(), nb::arg("options"))
      .def("compress", &HuffCompressor::compress, nb::arg("data"), nb::arg("mode") = HuffCompressor::kContinue,
           "Take data, and return the output that is ready, which may be none. Any other mode than CONTINUE flushes.")
      .def("flush", &HuffCompressor::flush, nb::arg("mode") = HuffCompressor::kFlushFrame,
           "Return all output that is held back. FLUSH_FRAME also ends the frame, and further data starts another.")
      .def_prop_ro("last_mode", &HuffCompressor::last_mode, "The mode of the last call; at first FLUSH_FRAME.");
  type.attr("CONTINUE") = HuffCompressor::kContinue;
  type.attr("FLUSH_BLOCK") = HuffCompressor::kFlushBlock;
  type.attr("FLUSH_FRAME") = HuffCompressor::kFlushFrame;
}

}  // namespace huff::python
