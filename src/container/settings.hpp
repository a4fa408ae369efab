#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>

#include "container/base.hpp"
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

  /// Throws std::invalid_argument for values that are out of range, or do not go together.
  void check() const;

  [[nodiscard]] bool takes_far_copies() const;
  [[nodiscard]] bool verifies() const;
  [[nodiscard]] std::size_t largest_piece() const;
  [[nodiscard]] MemoryNeed memory() const;

  /// The most that the window and the tables of far copies take, for all threads together.
  [[nodiscard]] std::uint64_t shared_memory() const;
};

}  // namespace huff::container
