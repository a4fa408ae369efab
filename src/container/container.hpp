// Whole streams in and out. Compressed input that must be refused throws Error.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "container/compressor.hpp"
#include "container/decompressor.hpp"
#include "huff/loss.hpp"
#include "huff/repaired.hpp"

namespace huff::container {

inline Totals compress(const Engine& engine, const Method& method, Source& source, Sink& sink) {
  return Compressor(engine, {method}).compress(source, sink);
}

inline Totals decompress(const Engine& engine, Source& source, Sink& sink, const DecodeLimits& limits = {}) {
  return Decompressor(engine, limits).decompress(source, sink);
}

struct Salvaged {
  std::uint64_t bytes;         ///< With the zeros.
  std::uint64_t nested_bytes;  ///< Of input that was intact, but left out as an archive inside a damaged block.
  bool has_given_up;           ///< On some of what looked like blocks, since there was too much of it.
  std::string missing_file;    ///< Why blocks were lost that seem to need a base or a dictionary, or else empty.
  std::uint64_t mended_bytes;  ///< By parity.
};

/// Writes what is intact in a source with random access, once its parity has mended what it can, and zeros for the
/// rest. `sink` may be null.
Salvaged salvage(const Engine& engine, Source& source, Sink* sink, const std::function<void(const Loss&)>& on_loss,
                 const DecodeLimits& limits = {});

/// Writes a source with random access as its parity mends it, and checks the result.
Repaired repair(const Engine& engine, Source& source, Sink& sink, DecodeLimits limits = {});

/// Whether the first frames of such a source have parity, even if damage hides that from a decoder.
bool starts_with_parity(Source& source);

struct BlockInfo {
  std::uint64_t frame;   ///< From 1.
  std::uint64_t number;  ///< From 1, across all frames.
  std::uint64_t offset;
  std::uint64_t bytes;
  std::uint64_t compressed_bytes;  ///< With its header.
  std::string method;
};

struct Listed : Totals {
  std::uint64_t reach = 0;  ///< The longest that a frame declares, or has far blocks with.
  std::vector<Fingerprint> bases{};
  std::set<DictionaryId> dictionaries{};
  ParitySeen parity{};
  std::optional<Error> early_end{};  ///< If this is set, the other fields describe the whole blocks alone.
};

struct WholeBlocks {
  std::uint64_t bytes = 0;
  std::optional<Error> early_end{};
};

/// These read only the headers, so they find a cut but not a damaged payload. If the input ends too early after a whole
/// block, `size_of_contents` throws, and the others return the error in `early_end`.
Listed list(Source& source, const std::function<void(const BlockInfo&)>& on_block);
WholeBlocks whole_blocks_of(Source& source);
std::uint64_t size_of_contents(Source& source);

}  // namespace huff::container
