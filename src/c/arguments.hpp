// From C's pointers and callbacks to the types of the C++ interface. These throw std::invalid_argument, with the name
// that the header gives the argument, for a pointer that is missing.
#pragma once

#include <cstddef>
#include <span>
#include <stdexcept>
#include <string>

#include "huff/huff.h"
#include "huff/huff.hpp"

namespace huff::c {

template <class T>
T& required(T* pointer, const char* name) {
  if (pointer == nullptr) throw std::invalid_argument(std::string(name) + " must not be NULL");
  return *pointer;
}

/// Where a new handle goes. It is null until that exists.
template <class Handle>
Handle*& cleared(Handle** handle, const char* name) {
  return required(handle, name) = nullptr;
}

std::span<const std::byte> input_of(const void* input, std::size_t size);
std::span<std::byte> output_of(void* output, std::size_t capacity);

/// Throws CallbackFailure unless a callback has returned 0.
void check_callback(int result);

Reader reader_of(huff_read_fn read, void* context);
Writer writer_of(huff_write_fn write, void* context);

/// These two are for a file with a callback, and for one without.
RandomAccess random_access_of(const huff_file& file);
std::span<const std::byte> memory_of(const huff_file& file);

/// Calls `use` with the one of them that applies.
template <class Use>
auto with_file(const huff_file& file, Use use) {
  return file.read != nullptr ? use(random_access_of(file)) : use(memory_of(file));
}

}  // namespace huff::c
