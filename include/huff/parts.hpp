// Files that are read in parts: for a range, for all that is intact, for a repair, or as the base of a patch. huff.hpp
// includes this.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <vector>

#include "huff/loss.hpp"
#include "huff/options.hpp"
#include "huff/repaired.hpp"

namespace huff {

/// A file that can be read at any offset.
struct RandomAccess {
  std::uint64_t size;

  /// Fills the front of the buffer, as pread does, and returns the count. It is not asked for bytes past `size`.
  std::function<std::size_t(std::uint64_t offset, std::span<std::byte> buffer)> read;
};

/// The same for a file in memory, which must outlive the result.
[[nodiscard]] RandomAccess in_memory(std::span<const std::byte> file);

/// The old file that a patch takes copies from. It is read in ranges, from any number of threads at once, and must not
/// change. Its hash and its index are made when they are first needed, and serve all later calls and all copies.
class PatchBase {
 public:
  /// The memory must outlive this.
  explicit PatchBase(std::span<const std::byte> file);
  explicit PatchBase(RandomAccess file);

  struct State;
  [[nodiscard]] State& state() const noexcept { return *state_; }  ///< For the library.

 private:
  std::shared_ptr<State> state_;
};

/// Reads all headers once, and then serves ranges of the contents, to any number of threads at once. Those call the
/// file's `read` side by side. Copies share the index, which takes about 70 bytes for each block, and the last blocks
/// that were decoded: 16 MiB of them, and as much more as far copies reach.
class RangeReader {
 public:
  /// The memory must outlive the reader. Of the options, it heeds `max_reach_log`, `patch_from` and `dictionary`.
  explicit RangeReader(std::span<const std::byte> file);
  explicit RangeReader(RandomAccess file);
  RangeReader(std::span<const std::byte> file, const DecompressOptions& options);
  RangeReader(RandomAccess file, const DecompressOptions& options);

  /// Of the contents.
  [[nodiscard]] std::uint64_t size() const noexcept;

  /// Fills `output`, or its front where the contents end, and returns the count. It decodes and verifies each block
  /// that the range touches or takes copies from, and no other. After an exception, what `output` holds is unspecified.
  [[nodiscard]] std::size_t read(std::uint64_t offset, std::span<std::byte> output) const;

 private:
  struct State;
  std::shared_ptr<const State> state_;
};

/// Gives `write` every intact block of a damaged file, with zeros for the rest, and returns where those are. The Error
/// is `foreign` if there is nothing of huff's in the file. Only a valid file has no loss. Parity is used first, and
/// what it mends counts as one loss of no bytes. docs/usage.md states the limits.
[[nodiscard]] std::vector<Loss> salvage(std::span<const std::byte> file,
                                        const std::function<void(std::span<const std::byte>)>& write);
[[nodiscard]] std::vector<Loss> salvage(const RandomAccess& file,
                                        const std::function<void(std::span<const std::byte>)>& write);

/// The same, with the options that RangeReader heeds.
[[nodiscard]] std::vector<Loss> salvage(std::span<const std::byte> file,
                                        const std::function<void(std::span<const std::byte>)>& write,
                                        const DecompressOptions& options);
[[nodiscard]] std::vector<Loss> salvage(const RandomAccess& file,
                                        const std::function<void(std::span<const std::byte>)>& write,
                                        const DecompressOptions& options);

/// Gives `write` the file with all the damage mended that its parity can mend, and decodes that as a check. Damage is
/// no Error here. It heeds all options. Without the base or the dictionary that a file needs, the
/// checksums of its parity are the only check, and must cover all of it.
[[nodiscard]] Repaired repair(const RandomAccess& file, const std::function<void(std::span<const std::byte>)>& write,
                              const DecompressOptions& options = {});

}  // namespace huff
