// Ranges, repair and salvage.
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "c/arguments.hpp"
#include "c/options.hpp"
#include "c/status.hpp"

struct huff_range_reader {   // NOLINT(readability-identifier-naming)
  huff::RangeReader object;  ///< It keeps its own share in the base and the dictionary.
};

namespace huff::c {
extern "C" {

huff_status huff_range_reader_create(huff_range_reader** reader, const huff_file* file, const huff_options* options,
                                     huff_error* error) {
  return guarded(error, [&] {
    huff_range_reader*& result = cleared(reader, "reader");
    const auto open = [&](auto source) { return RangeReader(std::move(source), decompress_options(options)); };
    result = new huff_range_reader{with_file(required(file, "file"), open)};
  });
}

void huff_range_reader_free(huff_range_reader* reader) { delete reader; }

std::uint64_t huff_range_reader_size(const huff_range_reader* reader) {
  return reader != nullptr ? reader->object.size() : 0;
}

huff_status huff_range_reader_read(const huff_range_reader* reader, std::uint64_t offset, void* output,
                                   std::size_t capacity, std::size_t* produced, huff_error* error) {
  return guarded(error, [&] {
    std::size_t& result = required(produced, "produced");
    result = required(reader, "reader").object.read(offset, output_of(output, capacity));
  });
}

huff_status huff_repair(const huff_file* file, huff_write_fn write, void* context, std::uint64_t* mended_bytes,
                        const huff_options* options, huff_error* error) {
  return guarded(error, [&] {
    const RandomAccess source =
        required(file, "file").read != nullptr ? random_access_of(*file) : in_memory(memory_of(*file));
    const Repaired result = repair(source, writer_of(write, context), decompress_options(options));
    if (mended_bytes != nullptr) *mended_bytes = result.mended_bytes;
    if (!result.is_whole) throw Error(Error::Kind::damaged, result.problem);
  });
}

huff_status huff_salvage(const huff_file* file, huff_write_fn write, huff_loss_fn on_loss, void* context,
                         const huff_options* options, huff_error* error) {
  return guarded(error, [&] {
    required(on_loss, "on_loss");
    const std::vector<Loss> losses = with_file(required(file, "file"), [&](const auto& source) {
      return salvage(source, writer_of(write, context), decompress_options(options));
    });
    for (const Loss& loss : losses) check_callback(on_loss(context, loss.offset, loss.bytes, loss.is_length_known));
  });
}

}  // extern "C"
}  // namespace huff::c
