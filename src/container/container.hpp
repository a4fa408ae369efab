// Whole streams in and out. Compressed input that must be refused throws Error.
#pragma once

#include <cstdint>
#include <functional>
#include <string>

#include "coder/audit.hpp"
#include "container/io.hpp"
#include "huff/loss.hpp"
#include "huff/options.hpp"
#include "kernels/kernel.hpp"

namespace huff::container {

/// How the work is done. None of it changes the output.
struct Engine {
  const kernels::Kernel* kernel = &kernels::best_kernel();
  unsigned threads = 1;
  coder::Audit* audit = nullptr;  ///< Follows the decoding, which must then have one thread.
};

struct Totals {
  std::uint64_t bytes = 0;
  std::uint64_t compressed_bytes = 0;
  std::uint64_t frames = 0;
};

/// The most bytes that one thread fills, and maps.
struct MemoryNeed {
  std::uint64_t resident;
  std::uint64_t addresses;
};

MemoryNeed memory_to_compress(const Method& method);
constexpr MemoryNeed kMemoryToDecompress{40 << 20, 80 << 20};

/// Writes all of `source` as one frame.
Totals compress(const Engine& engine, const Method& method, Source& source, Sink& sink);

/// Decodes all frames. A block reaches `sink` only after its checksum has held.
Totals decompress(const Engine& engine, Source& source, Sink& sink, std::uint64_t max_size = UINT64_MAX);

/// The same, but input that does not start as a frame does is copied unchanged.
Totals decompress_or_copy(const Engine& engine, Source& source, Sink& sink);

/// Decodes each block straight to its place in `output`. After a failure, that may hold unverified bytes.
Totals decompress_in_place(const Engine& engine, Source& source, MutableBytes output);

/// Decodes only the blocks that a range of the contents touches, and reads no further than those.
Totals decompress_range(const Engine& engine, Source& source, Sink& sink, std::uint64_t offset, std::uint64_t length);

struct Salvaged {
  std::uint64_t bytes;         ///< With the zeros.
  std::uint64_t nested_bytes;  ///< Of input that was intact, but left out as an archive inside a damaged block.
  bool has_given_up;           ///< On some of what looked like blocks, since there was too much of it.
};

/// Writes what is intact in a source with random access, and zeros for the rest. `sink` may be null.
Salvaged salvage(const Engine& engine, Source& source, Sink* sink, const std::function<void(const Loss&)>& on_loss);

struct BlockInfo {
  std::uint64_t frame;   ///< From 1.
  std::uint64_t number;  ///< From 1, across all frames.
  std::uint64_t offset;
  std::uint64_t bytes;
  std::uint64_t compressed_bytes;  ///< With its header.
  std::string method;
};

/// These read only the headers, so they find a cut but not a damaged payload.
Totals list(Source& source, const std::function<void(const BlockInfo&)>& on_block);
std::uint64_t size_of_contents(Source& source);

}  // namespace huff::container
