// Python's memory as spans. Everything here needs the GIL, but the spans can be used without it.
#pragma once

#include <nanobind/nanobind.h>

#include <cstddef>
#include <cstdint>
#include <span>

namespace huff::python {

namespace nb = nanobind;

/// While this lives, the object's memory is neither freed nor moved.
struct BufferView : Py_buffer {
  BufferView(nb::handle object, int flags);
  BufferView(const BufferView&) = delete;
  BufferView& operator=(const BufferView&) = delete;
  ~BufferView() { PyBuffer_Release(this); }

  /// Only for a contiguous buffer.
  [[nodiscard]] std::span<const std::byte> bytes() const {
    return {static_cast<const std::byte*>(buf), static_cast<std::size_t>(len)};
  }

  /// Whether another thread or process could write to the memory. A read-only view or mapping does not rule that out.
  [[nodiscard]] bool may_change() const;
};

/// The bytes of any object with the buffer protocol, in C order. They are copied only if they do not lie in that order.
class InputBuffer {
 public:
  explicit InputBuffer(nb::handle object);

  [[nodiscard]] std::span<const std::byte> bytes() const { return bytes_; }
  [[nodiscard]] bool may_change() const { return !copy_.is_valid() && view_.may_change(); }

 private:
  BufferView view_;
  nb::object copy_;
  std::span<const std::byte> bytes_;
};

/// A `bytes` object that is filled in place before Python sees it.
class OutputBytes {
 public:
  explicit OutputBytes(std::size_t capacity);

  [[nodiscard]] std::span<std::byte> room() const;

  /// Keeps the contents, but may move them.
  void resize(std::size_t capacity);

  /// Gives up the first `size` bytes as the result.
  [[nodiscard]] nb::object take(std::size_t size);

 private:
  nb::object object_;
};

[[nodiscard]] nb::object copy_to_bytes(std::span<const std::byte> bytes);

/// Fills the front of `buffer` from a Python function that reads as os.pread does. It takes the GIL by itself.
[[nodiscard]] std::size_t read_through(nb::handle read_at, std::uint64_t offset, std::span<std::byte> buffer);

}  // namespace huff::python
