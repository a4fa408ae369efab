#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>

#include "container/dictionary.hpp"
#include "container/engine.hpp"
#include "huff/options.hpp"

namespace huff::container {

/// How a frame is written. The fields are those of CompressOptions.
struct Settings {
  Method method = Automatic{};
  int reach_log = 0;
  Base* base = nullptr;
  bool independent = false;
  bool rsyncable = false;
  std::optional<bool> verify{};
  bool fast_decode = false;
  const Dictionary* dictionary = nullptr;
  int parity = 0;

  /// Throws std::invalid_argument for values that are out of range, or do not go together.
  void check() const;

  /// Whether no block may refer to anything outside itself.
  [[nodiscard]] bool stands_alone() const;

  /// What far blocks take for the bytes before the frame, or null.
  [[nodiscard]] const Base* base_or_dictionary() const { return dictionary != nullptr ? &dictionary->base() : base; }

  [[nodiscard]] bool takes_far_copies() const;
  [[nodiscard]] bool makes_chains() const { return !stands_alone() && base == nullptr; }
  [[nodiscard]] bool verifies() const;
  [[nodiscard]] std::size_t largest_piece() const;
  [[nodiscard]] MemoryNeed memory() const;

  /// No input of this size, without a flush, turns into more.
  [[nodiscard]] std::size_t bound_for(std::size_t size) const noexcept;

  /// The most that the window, the tables of far copies and the parity take, for all threads together.
  [[nodiscard]] std::uint64_t shared_memory() const;
};

}  // namespace huff::container
