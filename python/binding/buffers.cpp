#include "buffers.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <new>
#include <span>
#include <stdexcept>
#include <utility>

#include "gil.hpp"

namespace huff::python {
namespace {

Py_ssize_t checked_size(std::size_t size) {
  if (size > PY_SSIZE_T_MAX - sizeof(PyBytesObject)) throw std::bad_alloc();
  return static_cast<Py_ssize_t>(size);
}

}  // namespace

BufferView::BufferView(nb::handle object, int flags) : Py_buffer() {
  if (PyObject_GetBuffer(object.ptr(), this, flags) != 0) throw nb::python_error();
}

bool BufferView::may_change() const {
  PyObject* const owner = obj != nullptr && PyMemoryView_Check(obj) ? PyMemoryView_GET_BASE(obj) : obj;
  return owner == nullptr || !PyBytes_Check(owner);
}

// The format is not asked for, because NumPy can name none for dates or bfloat16.
InputBuffer::InputBuffer(nb::handle object) : view_(object, PyBUF_INDIRECT), bytes_(view_.bytes()) {
  if (PyBuffer_IsContiguous(&view_, 'C')) return;
  OutputBytes copy(bytes_.size());
  Py_buffer items = view_;
  char any_format = '\0';  // Python compares the formats of both sides, and then copies whole items.
  items.format = &any_format;
  if (PyBuffer_ToContiguous(copy.room().data(), &items, view_.len, 'C') != 0) throw nb::python_error();
  bytes_ = copy.room();
  copy_ = copy.take(bytes_.size());
}

OutputBytes::OutputBytes(std::size_t capacity)
    : object_(nb::steal(PyBytes_FromStringAndSize(nullptr, checked_size(capacity)))) {
  if (!object_.is_valid()) throw nb::python_error();
}

std::span<std::byte> OutputBytes::room() const {
  return {reinterpret_cast<std::byte*>(PyBytes_AsString(object_.ptr())),
          static_cast<std::size_t>(PyBytes_Size(object_.ptr()))};
}

void OutputBytes::resize(std::size_t capacity) {
  const Py_ssize_t size = checked_size(capacity);
  PyObject* resized = object_.release().ptr();
  if (_PyBytes_Resize(&resized, size) != 0) throw nb::python_error();
  object_ = nb::steal(resized);
}

nb::object OutputBytes::take(std::size_t size) {
  resize(size);
  return std::move(object_);
}

nb::object copy_to_bytes(std::span<const std::byte> bytes) {
  OutputBytes copy(bytes.size());
  std::ranges::copy(bytes, copy.room().begin());
  return copy.take(bytes.size());
}

std::size_t read_through(nb::handle read_at, std::uint64_t offset, std::span<std::byte> buffer) {
  const GilHeld held;
  const InputBuffer data(call(read_at, nb::make_tuple(offset, buffer.size())));
  if (data.bytes().size() > buffer.size()) throw std::invalid_argument("the file gave more than it was asked for");
  std::ranges::copy(data.bytes(), buffer.begin());
  return data.bytes().size();
}

}  // namespace huff::python
