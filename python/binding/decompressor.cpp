// HuffDecompressor, after PEP 784's ZstdDecompressor, and the variant for HuffFile that goes on past a frame's end.
#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <mutex>
#include <span>
#include <stdexcept>
#include <utility>
#include <vector>

#include "buffers.hpp"
#include "huff/huff.hpp"
#include "interruption.hpp"
#include "lock.hpp"
#include "module.hpp"
#include "options.hpp"

namespace huff::python {
namespace {

/// Input that `max_length` or the end of the frame has left unused.
class Backlog {
 public:
  /// Returns the backlog with `input` behind it. If there is none, nothing is copied.
  std::span<const std::byte> followed_by(std::span<const std::byte> input) {
    if (bytes_.empty()) return input;
    if (!input.empty()) {
      bytes_.erase(bytes_.begin(), bytes_.begin() + static_cast<std::ptrdiff_t>(start_));
      start_ = 0;
      bytes_.insert(bytes_.end(), input.begin(), input.end());
    }
    return bytes();
  }

  /// `rest` is the end of what `followed_by` returned.
  void keep(std::span<const std::byte> rest) {
    if (bytes_.empty() || rest.empty()) bytes_.assign(rest.begin(), rest.end());
    start_ = bytes_.size() - rest.size();
  }

  [[nodiscard]] std::span<const std::byte> bytes() const { return std::span(bytes_).subspan(start_); }

 private:
  std::vector<std::byte> bytes_;
  std::size_t start_ = 0;
};

enum class Frames { one, all };

template <Frames kFrames>
class HuffDecompressor {
 public:
  explicit HuffDecompressor(const nb::kwargs& keywords)
      : parsed_(decompress_options(keywords)), decompressor_(parsed_.options) {}

  nb::object decompress(nb::handle data, nb::handle max_length) {
    const InputBuffer buffer(data);
    const std::int64_t length = to_integer(max_length);
    const std::size_t limit = std::in_range<std::size_t>(length) ? static_cast<std::size_t>(length) : kNoLimit;
    const std::scoped_lock turn(lock_);
    const PatchFrom::InUse in_use(parsed_.patch_from);
    if (eof_) {
      PyErr_SetString(PyExc_EOFError, "already at the end of a huff frame");
      throw nb::python_error();
    }
    if (has_lost_output_) throw std::runtime_error("an earlier call failed and lost data; make a new decompressor");

    has_lost_output_ = true;
    needs_input_ = false;
    try {
      std::span<const std::byte> input = backlog_.followed_by(buffer.bytes());
      nb::object output = restore(input, limit);
      backlog_.keep(input);
      eof_ = has_ended();
      needs_input_ = !eof_ && is_drained(input);
      has_lost_output_ = false;
      return output;
    } catch (const Error&) {
      has_lost_output_ = false;  // The library throws the same at every later call.
      throw;
    }
  }

  [[nodiscard]] bool is_at_frame_end() {
    const std::scoped_lock turn(lock_);
    return decompressor_.is_at_frame_end();
  }

  [[nodiscard]] bool eof() const { return eof_; }
  [[nodiscard]] bool needs_input() const { return needs_input_; }

  /// Once the frame has ended, the backlog no longer changes.
  [[nodiscard]] nb::object unused_data() const {
    return copy_to_bytes(eof_ ? backlog_.bytes() : std::span<const std::byte>());
  }

 private:
  static constexpr std::size_t kNoLimit = SIZE_MAX;

  [[nodiscard]] bool has_ended() const { return kFrames == Frames::one && decompressor_.is_at_frame_end(); }
  [[nodiscard]] bool is_drained(std::span<const std::byte> input) const {
    return input.empty() && !decompressor_.has_output();
  }

  /// Leaves in `input` what it has not used.
  nb::object restore(std::span<const std::byte>& input, std::size_t limit) {
    constexpr std::size_t kLeastRoom = 64 << 10;
    constexpr std::size_t kGuessedRatio = 8;
    OutputBytes output(std::min(limit, kLeastRoom + kGuessedRatio * std::min(input.size(), kLongDecompression)));
    for (std::size_t size = 0;;) {
      const std::span<std::byte> free = output.room().subspan(size);
      const std::span<std::byte> room = free.first(std::min(free.size(), kLongDecompression));
      try {
        const Decompressor::Counts counts = without_gil([&] { return decompressor_.push(input, room); });
        input = input.subspan(counts.used);
        size += counts.produced;
      } catch (const Error&) {
        // A caller who sets a limit comes back while `needs_input` is false, and so can have the intact front first.
        if (limit == kNoLimit || size == 0) throw;
        return output.take(size);
      }
      if (size == limit || has_ended() || is_drained(input)) return output.take(size);
      if (size == output.room().size()) output.resize(size + std::min(size, limit - size));
      if (size >= kLongDecompression) run_signal_handlers();
    }
  }

  Lock lock_;
  Parsed<DecompressOptions> parsed_;
  Decompressor decompressor_;
  Backlog backlog_;
  bool eof_ = false;
  bool needs_input_ = true;
  bool has_lost_output_ = false;
};

template <class Class>
nb::class_<Class> define_either_decompressor(nb::module_& module, const char* name, const char* documentation) {
  return nb::class_<Class>(module, name, nb::is_final(), documentation)
      .def(nb::init<const nb::kwargs&>(), nb::arg("options"))
      .def("decompress", &Class::decompress, nb::arg("data"), nb::arg("max_length") = -1,
           "Take data, and return the contents that it completes: at most max_length bytes, unless that is negative.")
      .def_prop_ro("needs_input", &Class::needs_input, "False if decompress(b'') can give more, and after the end.");
}

}  // namespace

void define_decompressor(nb::module_& module) {
  using OfFrame = HuffDecompressor<Frames::one>;
  define_either_decompressor<OfFrame>(module, "HuffDecompressor",
                                      "Restores one frame as it comes. The options are those of DecompressOptions.")
      .def_prop_ro("eof", &OfFrame::eof, "Whether the frame has ended, and all of it has been returned.")
      .def_prop_ro("unused_data", &OfFrame::unused_data, "The input that followed the end of the frame.");

  using OfFile = HuffDecompressor<Frames::all>;
  define_either_decompressor<OfFile>(module, "FileDecompressor", "Restores all frames of a file.")
      .def_prop_ro("is_at_frame_end", &OfFile::is_at_frame_end, "Whether the file can end here.");
}

}  // namespace huff::python
