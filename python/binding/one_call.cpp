// What compress() and decompress() of ../huff/_one_call.py call. Both write straight into the bytes object that they
// return. They take the options as a dict, since to pass keywords on would take as long as a small record does.
#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "buffers.hpp"
#include "compressing.hpp"
#include "huff/huff.hpp"
#include "interruption.hpp"
#include "module.hpp"
#include "options.hpp"

namespace huff::python {
namespace {

/// Compressors or decompressors that earlier calls have left, with their memory. Most of the time of a small call would
/// otherwise go into getting that memory. The GIL guards them, so a fork never finds one half changed.
template <class Coder>
class Spares {
 public:
  template <class Options>
  static Coder take(const Options& options) {
    if (idle().empty()) return Coder(options);
    idle().back().reset(options);
    Coder coder = std::move(idle().back());
    idle().pop_back();
    return coder;
  }

  static void keep(Coder coder, std::size_t contents_size) {
    if (contents_size <= kLargestContents && idle().size() < kMostIdle) idle().push_back(std::move(coder));
  }

 private:
  // These bound the memory that stays after the calls have returned.
  static constexpr std::size_t kLargestContents = 2 << 20;
  static constexpr std::size_t kMostIdle = 4;

  static std::vector<Coder>& idle() {
    static std::vector<Coder> coders;
    return coders;
  }
};

nb::object compress_buffer(nb::handle data, nb::handle level, const nb::dict& keywords) {
  const InputBuffer buffer(data);
  const std::span<const std::byte> input = buffer.bytes();
  const Parsed parsed = compress_options(level, keywords);
  const PatchFrom::InUse in_use(parsed.patch_from);
  PendingWarning warning;
  Compressor compressor = Spares<Compressor>::take(warning.attach_to(parsed.options));

  OutputBytes output(compress_bound(input.size(), parsed.options));  // Untouched pages cost nothing.
  const std::span<std::byte> room = output.room();
  std::size_t size = 0;
  Interruption interruption;
  const auto append = [&](std::span<const std::byte> more) {
    interruption.stop_if_requested();
    if (more.size() > room.size() - size) throw std::logic_error("the output exceeds compress_bound");
    std::ranges::copy(more, room.subspan(size).begin());
    size += more.size();
  };
  const bool may_change = buffer.may_change();
  interruption.run(input.size() > kLongCompression,
                   [&] { feed(compressor, input, may_change, Mode::flush_frame, std::cref(append)); });

  const bool reaches_far = parsed.options.reach_log != 0 || parsed.options.patch_from != nullptr;
  if (!reaches_far) Spares<Compressor>::keep(std::move(compressor), input.size());
  warning.issue(2);
  return output.take(size);
}

std::size_t size_to_allocate(std::span<const std::byte> input, std::uint64_t max_size) {
  constexpr std::size_t kQuicklyScanned = 64 << 10;  // Not worth letting go of the GIL.
  const auto scan = [&] { return decompressed_size(input); };
  const std::uint64_t size = input.size() <= kQuicklyScanned ? scan() : without_gil(scan);
  const std::uint64_t limit = std::min<std::uint64_t>(max_size, SIZE_MAX);
  if (size <= limit) return static_cast<std::size_t>(size);
  throw Error(Error::Kind::too_large,
              "the contents have " + std::to_string(size) + " bytes, and max_size allows " + std::to_string(limit));
}

nb::object decompress_buffer(nb::handle data, const nb::dict& keywords) {
  const InputBuffer buffer(data);
  const Parsed parsed = decompress_options(keywords);
  const PatchFrom::InUse in_use(parsed.patch_from);
  Decompressor decompressor = Spares<Decompressor>::take(parsed.options);

  OutputBytes output(size_to_allocate(buffer.bytes(), parsed.options.max_size));
  const std::span<std::byte> room = output.room();
  std::size_t size = 0;
  Interruption interruption;
  interruption.run(room.size() > kLongDecompression, [&] {
    size = decompressor.decompress_into(buffer.bytes(), room, [&](auto) { interruption.stop_if_requested(); });
  });

  Spares<Decompressor>::keep(std::move(decompressor), size);
  return output.take(size);
}

}  // namespace

void define_one_call(nb::module_& module) {
  module.def("compress", &compress_buffer, nb::arg(), nb::arg().none(), nb::arg());
  module.def("decompress", &decompress_buffer);
}

}  // namespace huff::python
