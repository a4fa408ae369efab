// The library's RangeReader on a Python function that reads as os.pread does. HuffFile seeks with it, under its lock.
#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>

#include "buffers.hpp"
#include "gil.hpp"
#include "huff/huff.hpp"
#include "module.hpp"
#include "options.hpp"

namespace huff::python {
namespace {

class CallbackRangeReader {
 public:
  CallbackRangeReader(nb::object read_at, std::uint64_t file_size, const nb::kwargs& keywords)
      : read_at_(std::move(read_at)), parsed_(decompress_options(keywords)), reader_(read_headers(file_size)) {}

  [[nodiscard]] std::uint64_t size() const { return reader_.size(); }

  [[nodiscard]] std::size_t read_into(std::uint64_t offset, nb::handle buffer) const {
    const BufferView view(buffer, PyBUF_WRITABLE);
    const std::span output(static_cast<std::byte*>(view.buf), static_cast<std::size_t>(view.len));
    const PatchFrom::InUse in_use(parsed_.patch_from);
    return without_gil([&] { return reader_.read(offset, output); });
  }

  /// Shows the garbage collector the function, which may lead back to the file object that holds this reader.
  static int traverse(PyObject* self, visitproc visit, void* arg) {
    Py_VISIT(Py_TYPE(self));
    if (nb::inst_ready(self)) Py_VISIT(nb::inst_ptr<CallbackRangeReader>(self)->read_at_.ptr());
    return 0;
  }

 private:
  [[nodiscard]] RangeReader read_headers(std::uint64_t file_size) const {
    const RandomAccess file{file_size,
                            [this](auto offset, auto buffer) { return read_through(read_at_, offset, buffer); }};
    const PatchFrom::InUse in_use(parsed_.patch_from);
    return without_gil([&] { return RangeReader(file, parsed_.options); });
  }

  nb::object read_at_;
  Parsed<DecompressOptions> parsed_;
  RangeReader reader_;
};

}  // namespace

void define_range_reader(nb::module_& module) {
  const std::array<PyType_Slot, 2> slots{
      {{Py_tp_traverse, reinterpret_cast<void*>(&CallbackRangeReader::traverse)}, {}}};
  nb::class_<CallbackRangeReader>(module, "RangeReader", nb::type_slots(slots.data()))
      .def(nb::init<nb::object, std::uint64_t, const nb::kwargs&>(), nb::arg("read_at"), nb::arg("file_size"),
           nb::arg("options"))
      .def_prop_ro("size", &CallbackRangeReader::size)
      .def("read_into", &CallbackRangeReader::read_into, nb::arg("offset"), nb::arg("buffer"));
}

}  // namespace huff::python
