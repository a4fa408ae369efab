// The functions that take a whole file in one call.
#include <cstddef>
#include <cstdint>

#include "c/arguments.hpp"
#include "c/options.hpp"
#include "c/status.hpp"

namespace huff::c {
extern "C" {

const char* huff_version() { return HUFF_VERSION; }

huff_status huff_decompressed_size(const void* input, std::size_t size, std::uint64_t* contents_size,
                                   huff_error* error) {
  return guarded(error, [&] {
    std::uint64_t& result = required(contents_size, "contents_size");
    result = decompressed_size(input_of(input, size));
  });
}

huff_status huff_compress(const void* input, std::size_t size, void* output, std::size_t capacity,
                          std::size_t* produced, const huff_options* options, huff_error* error) {
  return guarded(error, [&] {
    std::size_t& result = required(produced, "produced");
    result = compress_into(input_of(input, size), output_of(output, capacity), compress_options(options));
  });
}

huff_status huff_decompress(const void* input, std::size_t size, void* output, std::size_t capacity,
                            std::size_t* produced, const huff_options* options, huff_error* error) {
  return guarded(error, [&] {
    std::size_t& result = required(produced, "produced");
    result = decompress_into(input_of(input, size), output_of(output, capacity), decompress_options(options));
  });
}

huff_status huff_compress_stream(huff_read_fn read, huff_write_fn write, void* context, const huff_options* options,
                                 huff_error* error) {
  return guarded(
      error, [&] { compress_stream(reader_of(read, context), writer_of(write, context), compress_options(options)); });
}

huff_status huff_decompress_stream(huff_read_fn read, huff_write_fn write, void* context, const huff_options* options,
                                   huff_error* error) {
  return guarded(error, [&] {
    decompress_stream(reader_of(read, context), writer_of(write, context), decompress_options(options));
  });
}

}  // extern "C"
}  // namespace huff::c
