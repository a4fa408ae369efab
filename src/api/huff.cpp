// The functions of one call. Each uses a Compressor or a Decompressor once.
#include "huff/huff.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "api/adapters.hpp"
#include "container/container.hpp"
#include "container/memory.hpp"

namespace huff {

std::string_view version() noexcept { return HUFF_VERSION; }

std::size_t compress_bound(std::size_t size) noexcept { return compress_bound(size, {}); }

std::size_t compress_bound(std::size_t size, const CompressOptions& options) noexcept {
  return api::settings_of(options).bound_for(size);
}

std::vector<std::byte> compress(std::span<const std::byte> input, const CompressOptions& options) {
  std::vector<std::byte> output;
  output.reserve(compress_bound(input.size(), options));  // Untouched pages cost nothing, and growing would copy.
  Compressor(options).finish(input, [&](auto more) { output.insert(output.end(), more.begin(), more.end()); });
  if (output.size() < output.capacity() / 2) output.shrink_to_fit();
  return output;
}

std::size_t compress_into(std::span<const std::byte> input, std::span<std::byte> output,
                          const CompressOptions& options) {
  return Compressor(options).compress_into(input, output);
}

void compress_stream(const Reader& read, const Writer& write, const CompressOptions& options) {
  Compressor(options).compress_stream(read, write);
}

std::uint64_t decompressed_size(std::span<const std::byte> input) {
  container::MemorySource source(api::as_input(input));
  return container::size_of_contents(source);
}

std::vector<std::byte> decompress(std::span<const std::byte> input, const DecompressOptions& options) {
  std::vector<std::byte> output;
  const std::uint64_t size = decompressed_size(input);
  const std::uint64_t limit = std::min<std::uint64_t>(options.max_size, output.max_size());
  if (size > limit) throw api::past_limit(limit);
  output.resize(static_cast<std::size_t>(size));
  output.resize(decompress_into(input, output, options));
  return output;
}

std::size_t decompress_into(std::span<const std::byte> input, std::span<std::byte> output,
                            const DecompressOptions& options) {
  return Decompressor(options).decompress_into(input, output);
}

void decompress_stream(const Reader& read, const Writer& write, const DecompressOptions& options) {
  Decompressor(options).decompress_stream(read, write);
}

}  // namespace huff
