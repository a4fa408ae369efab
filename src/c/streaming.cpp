#include <cstddef>

#include "c/arguments.hpp"
#include "c/options.hpp"
#include "c/status.hpp"

struct huff_compressor {  // NOLINT(readability-identifier-naming)
  huff_options::Referents referents;
  huff::Compressor object;
};

struct huff_decompressor {  // NOLINT(readability-identifier-naming)
  huff_options::Referents referents;
  huff::Decompressor object;
};

namespace huff::c {
namespace {

huff_status give_input(decltype(&Compressor::push) how, huff_compressor* compressor, const void* input,
                       std::size_t size, huff_write_fn write, void* context, huff_error* error) {
  return guarded(error, [&] {
    (required(compressor, "compressor").object.*how)(input_of(input, size), writer_of(write, context));
  });
}

}  // namespace

extern "C" {

huff_status huff_compressor_create(huff_compressor** compressor, const huff_options* options, huff_error* error) {
  return guarded(error, [&] {
    huff_compressor*& result = cleared(compressor, "compressor");
    result = new huff_compressor{referents_of(options), Compressor(compress_options(options))};
  });
}

void huff_compressor_free(huff_compressor* compressor) { delete compressor; }

huff_status huff_compressor_push(huff_compressor* compressor, const void* input, std::size_t size, huff_write_fn write,
                                 void* context, huff_error* error) {
  return give_input(&Compressor::push, compressor, input, size, write, context, error);
}

huff_status huff_compressor_flush(huff_compressor* compressor, const void* input, std::size_t size, huff_write_fn write,
                                  void* context, huff_error* error) {
  return give_input(&Compressor::flush, compressor, input, size, write, context, error);
}

huff_status huff_compressor_finish(huff_compressor* compressor, const void* input, std::size_t size,
                                   huff_write_fn write, void* context, huff_error* error) {
  return give_input(&Compressor::finish, compressor, input, size, write, context, error);
}

// Options that are refused leave the object as it was, so it must keep its old referents until they are accepted.
huff_status huff_compressor_reset(huff_compressor* compressor, const huff_options* options, huff_error* error) {
  return guarded(error, [&] {
    required(compressor, "compressor").object.reset(compress_options(options));
    compressor->referents = referents_of(options);
  });
}

huff_status huff_decompressor_create(huff_decompressor** decompressor, const huff_options* options, huff_error* error) {
  return guarded(error, [&] {
    huff_decompressor*& result = cleared(decompressor, "decompressor");
    result = new huff_decompressor{referents_of(options), Decompressor(decompress_options(options))};
  });
}

void huff_decompressor_free(huff_decompressor* decompressor) { delete decompressor; }

huff_status huff_decompressor_push(huff_decompressor* decompressor, const void* input, std::size_t size,
                                   std::size_t* used, void* output, std::size_t capacity, std::size_t* produced,
                                   huff_error* error) {
  return guarded(error, [&] {
    required(used, "used");
    required(produced, "produced");
    const Decompressor::Counts counts =
        required(decompressor, "decompressor").object.push(input_of(input, size), output_of(output, capacity));
    *used = counts.used;
    *produced = counts.produced;
  });
}

int huff_decompressor_has_output(const huff_decompressor* decompressor) {
  return decompressor != nullptr && decompressor->object.has_output();
}

int huff_decompressor_is_at_frame_end(const huff_decompressor* decompressor) {
  return decompressor != nullptr && decompressor->object.is_at_frame_end();
}

huff_status huff_decompressor_finish(huff_decompressor* decompressor, huff_error* error) {
  return guarded(error, [&] { required(decompressor, "decompressor").object.finish(); });
}

huff_status huff_decompressor_reset(huff_decompressor* decompressor, const huff_options* options, huff_error* error) {
  return guarded(error, [&] {
    required(decompressor, "decompressor").object.reset(decompress_options(options));
    decompressor->referents = referents_of(options);
  });
}

}  // extern "C"
}  // namespace huff::c
