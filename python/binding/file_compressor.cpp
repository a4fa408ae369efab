// The writing side of a HuffFile.
//
// In Python code, a signal handler can raise after any call, and the result of that call is then lost. So the whole way
// from the input to the file's `write` lies here, where handlers run only at places where they can lose nothing.
#include <algorithm>
#include <array>
#include <cerrno>
#include <cstddef>
#include <cstdint>
#include <mutex>
#include <span>
#include <stdexcept>
#include <thread>
#include <utility>
#include <vector>

#include "buffers.hpp"
#include "compressing.hpp"
#include "gil.hpp"
#include "huff/huff.hpp"
#include "interruption.hpp"
#include "lock.hpp"
#include "module.hpp"
#include "options.hpp"
#include "process.hpp"

namespace huff::python {
namespace {

/// Signal handlers run between two slices of a large write. A slice has work for all threads.
std::uint64_t slice_size_for(int threads) {
  const unsigned count = threads > 0 ? static_cast<unsigned>(threads) : std::thread::hardware_concurrency();
  return std::uint64_t{kLongCompression} * std::max(count, 1U);
}

class FileCompressor {
 public:
  FileCompressor(nb::object file, nb::handle level, const nb::kwargs& keywords)
      : file_(std::move(file)),
        is_raw_(nb::isinstance(file_, nb::module_::import_("io").attr("RawIOBase"))),
        is_file_io_(file_.type().is(nb::module_::import_("io").attr("FileIO"))),
        parsed_(compress_options(level, keywords)),
        slice_size_(slice_size_for(parsed_.options.threads)),
        compressor_(warning_.attach_to(parsed_.options)) {}

  std::size_t write(nb::handle data) {
    const std::scoped_lock turn(lock_);
    if (is_closed_) throw std::invalid_argument("I/O operation on closed file");
    const BufferView view(data, PyBUF_SIMPLE);  // As in io, that refuses what is not in C order.
    for (std::span<const std::byte> rest = view.bytes(); !rest.empty();) {
      const auto size = static_cast<std::size_t>(std::min<std::uint64_t>(rest.size(), slice_size_));
      send(rest.first(size), view.may_change(), Mode::more);
      rest = rest.subspan(size);
    }
    warning_.issue(1);  // Users call this directly.
    return view.bytes().size();
  }

  void flush(bool ends_frame) {
    const std::scoped_lock turn(lock_);
    send_all(ends_frame ? Mode::flush_frame : Mode::flush_block);
  }

  /// Ends the frame, unless it has a gap. A reader must not take such a frame as whole.
  void finish() {
    const std::scoped_lock turn(lock_);
    is_closed_ = true;
    if (!has_lost_output_) send_all(Mode::flush_frame);
  }

  [[nodiscard]] std::uint64_t position() const { return position_; }

  /// Lets Python collect, and so close, a HuffFile that its own file object refers to.
  static int traverse(PyObject* self, visitproc visit, void* arg) {
    Py_VISIT(Py_TYPE(self));
    if (nb::inst_ready(self)) Py_VISIT(nb::inst_ptr<FileCompressor>(self)->file_.ptr());
    return 0;
  }

 private:
  [[nodiscard]] bool is_forked() const { return process_generation() != generation_; }

  /// Writes what an interrupted call has left.
  void catch_up() {
    if (is_forked()) throw std::runtime_error("only the process that opened a HuffFile can write to it");
    if (has_lost_output_) throw std::runtime_error("an earlier write failed, so the file is incomplete");
    write_pending();
  }

  void send_all(Mode mode) {
    if (is_forked()) return;  // What is held back is the parent's to write.
    catch_up();
    if (!ends_with_frame_) send({}, false, mode);
    if (nb::hasattr(file_, "flush")) call(file_.attr("flush"), nb::make_tuple());
    warning_.issue(2);  // A method of HuffFile lies between the user and this.
  }

  void send(std::span<const std::byte> input, bool may_change, Mode mode) {
    catch_up();
    compress_to_pending(input, may_change, mode);
    // A signal that has come meanwhile would otherwise be handled inside the file's `write`.
    try {
      run_signal_handlers();
    } catch (const nb::python_error&) {
      write_pending();
      throw;
    }
    write_pending();
  }

  void compress_to_pending(std::span<const std::byte> input, bool may_change, Mode mode) {
    const PatchFrom::InUse in_use(parsed_.patch_from);
    has_lost_output_ = true;
    std::vector<std::byte> output;
    const Writer append = [&](std::span<const std::byte> more) {
      output.insert(output.end(), more.begin(), more.end());
    };
    without_gil([&] { feed(compressor_, input, may_change, mode, append); });
    if (!output.empty()) pending_ = copy_to_bytes(output);
    has_lost_output_ = false;
    position_ += input.size();
    ends_with_frame_ = mode == Mode::flush_frame;
  }

  void write_pending() {
    while (pending_.is_valid()) {
      has_lost_output_ = true;
      try {
        pending_ = write_some(pending_);
      } catch (const nb::python_error& error) {
        // If a signal stops a FileIO, it has written nothing. Of any other file, nobody knows how much it has taken.
        has_lost_output_ = !is_file_io_ || error.matches(PyExc_OSError);
        throw;
      }
      has_lost_output_ = false;
      if (pending_.is_valid()) run_signal_handlers();  // The next write could block for ever.
    }
  }

  /// Returns what a raw file has not taken, if anything.
  [[nodiscard]] nb::object write_some(nb::handle bytes) const {
    const nb::object result = call(file_.attr("write"), nb::make_tuple(bytes));
    if (!is_raw_) return {};
    if (result.is_none()) {
      PyErr_SetObject(PyExc_BlockingIOError, nb::make_tuple(EAGAIN, "a HuffFile needs a file that blocks").ptr());
      throw nb::python_error();
    }
    const std::int64_t count = to_integer(result);
    if (std::cmp_greater_equal(count, nb::len(bytes))) return {};
    return nb::memoryview(bytes)[nb::slice(result, nb::none(), nb::none())];
  }

  Lock lock_;
  nb::object file_;
  bool is_raw_;
  bool is_file_io_;
  std::uint64_t generation_ = process_generation();
  Parsed<CompressOptions> parsed_;
  std::uint64_t slice_size_;
  PendingWarning warning_;
  Compressor compressor_;

  nb::object pending_;  ///< Output that the file has not taken yet.
  std::uint64_t position_ = 0;
  bool ends_with_frame_ = false;  ///< False at first, so a file without contents gets an empty frame, and is valid.
  bool has_lost_output_ = false;
  bool is_closed_ = false;
};

}  // namespace

void define_file_compressor(nb::module_& module) {
  const std::array<PyType_Slot, 2> slots{{{Py_tp_traverse, reinterpret_cast<void*>(&FileCompressor::traverse)}, {}}};
  nb::class_<FileCompressor>(module, "FileCompressor", nb::is_final(), nb::type_slots(slots.data()))
      .def(nb::init<nb::object, nb::handle, const nb::kwargs&>(), nb::arg("file"), nb::arg("level").none(),
           nb::arg("options"))
      .def("write", &FileCompressor::write, nb::arg("data").none())
      .def("flush", &FileCompressor::flush, nb::arg("ends_frame"))
      .def("finish", &FileCompressor::finish)
      .def_prop_ro("position", &FileCompressor::position);
}

}  // namespace huff::python
