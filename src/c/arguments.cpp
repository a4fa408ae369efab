#include "c/arguments.hpp"

#include <cstddef>
#include <cstdint>
#include <span>
#include <stdexcept>
#include <utility>

#include "c/status.hpp"

namespace huff::c {

std::span<const std::byte> input_of(const void* input, std::size_t size) {
  if (size == 0) return {};
  return {&required(static_cast<const std::byte*>(input), "input"), size};
}

std::span<std::byte> output_of(void* output, std::size_t capacity) {
  if (capacity == 0) return {};
  return {&required(static_cast<std::byte*>(output), "output"), capacity};
}

void check_callback(int result) {
  if (result != 0) throw CallbackFailure();
}

Reader reader_of(huff_read_fn read, void* context) {
  required(read, "read");
  return [=](std::span<std::byte> buffer) {
    std::size_t count = 0;
    check_callback(read(context, buffer.data(), buffer.size(), &count));
    return count;
  };
}

Writer writer_of(huff_write_fn write, void* context) {
  required(write, "write");
  return [=](std::span<const std::byte> bytes) { check_callback(write(context, bytes.data(), bytes.size())); };
}

RandomAccess random_access_of(const huff_file& file) {
  return {file.size, [read = file.read, context = file.context](std::uint64_t offset, std::span<std::byte> buffer) {
            std::size_t count = 0;
            check_callback(read(context, offset, buffer.data(), buffer.size(), &count));
            return count;
          }};
}

std::span<const std::byte> memory_of(const huff_file& file) {
  if (file.size > 0 && file.bytes == nullptr) throw std::invalid_argument("the file has neither bytes nor a callback");
  if (!std::in_range<std::ptrdiff_t>(file.size)) throw std::invalid_argument("the file is too large to be in memory");
  return input_of(file.bytes, static_cast<std::size_t>(file.size));
}

}  // namespace huff::c
