// The public functions: they check the options, and adapt the caller's memory or callbacks to the container.
#include "huff/huff.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "api/adapters.hpp"
#include "container/container.hpp"
#include "container/format.hpp"
#include "container/memory.hpp"
#include "models/levels.hpp"
#include "models/list.hpp"
#include "platform/processors.hpp"

namespace huff {
namespace {

using api::as_input;
using api::WriterSink;

container::Engine engine_for(int threads) {
  models::check_range("the number of threads", threads, 0, kMaxThreads);
  const unsigned count = threads > 0 ? static_cast<unsigned>(threads) : platform::processor_count();
  return {.threads = std::min<unsigned>(count, kMaxThreads)};
}

class ReaderSource final : public Source {
 public:
  explicit ReaderSource(const Reader& read) : read_(read) {}

  std::size_t read(std::uint64_t /*offset*/, MutableBytes buffer) override {
    return api::checked_count(read_(std::as_writable_bytes(buffer)), buffer);
  }

 private:
  const Reader& read_;
};

void compress_from(Source&& source, const Writer& write, const CompressOptions& options) {
  models::check(options.method);
  WriterSink sink(write);
  container::compress(engine_for(options.threads), options.method, source, sink);
}

Error past_limit(std::uint64_t limit) {
  return {Error::Kind::too_large, "the result is larger than the limit of " + std::to_string(limit) + " bytes"};
}

}  // namespace

std::string_view version() noexcept { return HUFF_VERSION; }

std::size_t compress_bound(std::size_t size) noexcept {
  using namespace container;
  // At worst each part of the input is one stored block.
  const std::size_t parts = size / models::kLargestPart + (size % models::kLargestPart != 0 ? 1 : 0);
  const std::size_t framing = kFrameHeaderSize + parts * BlockHeader::kSize + kEndMarkerSize;
  return std::min(size, SIZE_MAX - framing) + framing;
}

std::vector<std::byte> compress(std::span<const std::byte> input, const CompressOptions& options) {
  std::vector<std::byte> output;
  output.reserve(compress_bound(input.size()));  // Pages that stay untouched cost nothing, and growing would copy.
  const auto append = [&](std::span<const std::byte> more) { output.insert(output.end(), more.begin(), more.end()); };
  compress_from(container::MemorySource(as_input(input)), append, options);
  if (output.size() < output.capacity() / 2) output.shrink_to_fit();
  return output;
}

std::size_t compress_into(std::span<const std::byte> input, std::span<std::byte> output,
                          const CompressOptions& options) {
  std::size_t size = 0;
  const auto append = [&](std::span<const std::byte> more) {
    if (more.size() > output.size() - size) throw past_limit(output.size());
    std::ranges::copy(more, output.subspan(size).begin());
    size += more.size();
  };
  compress_from(container::MemorySource(as_input(input)), append, options);
  return size;
}

void compress_stream(const Reader& read, const Writer& write, const CompressOptions& options) {
  compress_from(ReaderSource(read), write, options);
}

std::uint64_t decompressed_size(std::span<const std::byte> input) {
  container::MemorySource source(as_input(input));
  return container::size_of_contents(source);
}

std::vector<std::byte> decompress(std::span<const std::byte> input, const DecompressOptions& options) {
  std::vector<std::byte> output;
  const std::uint64_t size = decompressed_size(input);
  const std::uint64_t limit = std::min<std::uint64_t>(options.max_size, output.max_size());
  if (size > limit) throw past_limit(limit);
  output.resize(static_cast<std::size_t>(size));
  output.resize(decompress_into(input, output, options));
  return output;
}

std::size_t decompress_into(std::span<const std::byte> input, std::span<std::byte> output,
                            const DecompressOptions& options) {
  container::MemorySource source(as_input(input));
  const MutableBytes room =
      api::as_output(output).first(static_cast<std::size_t>(std::min<std::uint64_t>(output.size(), options.max_size)));
  return static_cast<std::size_t>(container::decompress_in_place(engine_for(options.threads), source, room).bytes);
}

void decompress_stream(const Reader& read, const Writer& write, const DecompressOptions& options) {
  ReaderSource source(read);
  WriterSink sink(write);
  container::decompress(engine_for(options.threads), source, sink, options.max_size);
}

}  // namespace huff
