// huff: a fast Huffman compressor. This is the header to include.
//
// Any number of threads may call these functions at once. They share no state, and keep none between calls.
// They throw Error for data that they refuse, std::invalid_argument for an option out of range, and std::bad_alloc.
// Input and output must not overlap.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <string_view>
#include <vector>

#include "huff/dictionary.hpp"
#include "huff/error.hpp"
#include "huff/options.hpp"
#include "huff/parts.hpp"
#include "huff/streaming.hpp"

namespace huff {

/// The version of this library, such as "1.3.0".
[[nodiscard]] std::string_view version() noexcept;

// ---- In one call ----

/// A whole .huf file. Its bytes depend on the input and the options alone, and not on `threads`.
[[nodiscard]] std::vector<std::byte> compress(std::span<const std::byte> input, const CompressOptions& options = {});

/// The contents of one .huf file, or of several joined end to end.
[[nodiscard]] std::vector<std::byte> decompress(std::span<const std::byte> input,
                                                const DecompressOptions& options = {});

// ---- Into your own memory ----

/// No method turns `size` bytes into more than this, with the other options at their defaults.
[[nodiscard]] std::size_t compress_bound(std::size_t size) noexcept;

/// The same for any options.
[[nodiscard]] std::size_t compress_bound(std::size_t size, const CompressOptions& options) noexcept;

/// What `decompress` would yield. It reads only the headers, so it finds a cut but not every damage.
[[nodiscard]] std::uint64_t decompressed_size(std::span<const std::byte> input);

/// These fill the front of `output` and return the count. If the result does not fit, the Error is `too_large`.
/// After any exception, what `output` holds is unspecified.
[[nodiscard]] std::size_t compress_into(std::span<const std::byte> input, std::span<std::byte> output,
                                        const CompressOptions& options = {});
[[nodiscard]] std::size_t decompress_into(std::span<const std::byte> input, std::span<std::byte> output,
                                          const DecompressOptions& options = {});

// ---- From callback to callback, in bounded memory. To push bytes in yourself, see streaming.hpp. ----

void compress_stream(const Reader& read, const Writer& write, const CompressOptions& options = {});

/// `write` receives only bytes whose checksum has held.
void decompress_stream(const Reader& read, const Writer& write, const DecompressOptions& options = {});

}  // namespace huff
