#include "compressing.hpp"

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <utility>

#include "gil.hpp"

namespace huff::python {

// `push` copies each piece before it codes it. `flush` and `finish` may code the caller's memory in place.
void feed(Compressor& compressor, std::span<const std::byte> input, bool may_change, Mode mode, const Writer& write) {
  if (may_change || mode == Mode::more) compressor.push(std::exchange(input, {}), write);
  if (mode == Mode::flush_block) compressor.flush(input, write);
  if (mode == Mode::flush_frame) compressor.finish(input, write);
}

void PendingWarning::issue(int stack_level) {
  const std::optional<std::string> message = std::exchange(message_, std::nullopt);
  if (!message) return;
  if (unless_python_exits([&] { return PyErr_WarnEx(PyExc_RuntimeWarning, message->c_str(), stack_level); }) != 0) {
    throw nanobind::python_error();
  }
}

}  // namespace huff::python
