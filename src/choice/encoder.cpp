#include "choice/encoder.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <variant>

#include "choice/decision.hpp"
#include "platform/scale.hpp"

namespace huff::choice {

std::size_t piece_size(const Method& method) {
  return models::is_long_range(method) ? models::level_of(method).piece_size() : models::kLargestSection;
}

// Buffers are sized for the worst case, and each kind of data touches other pages of them. Nearly all data stays within
// the bottom of the arena, which a thread can afford to fill. Text of very short values reaches higher, and over a long
// input would come to touch all pages there. Fresh pages take time, so only such an arena is renewed now and then.
void Encoder::prepare_arena(Bytes piece) {
  constexpr std::size_t kAffordable = 7;  // Times the size of a piece.
  constexpr std::uint64_t kBytesForOneArena = scaled(24 << 20);
  bytes_in_this_arena_ += piece.size();
  if (bytes_in_this_arena_ > kBytesForOneArena &&
      arena_.height() > kAffordable * std::max(piece.size(), 2 * models::kLargestSection)) {
    arena_.clear();
    bytes_in_this_arena_ = piece.size();
  }
  // The longest chain is the steps, values and lists of columns, and a child above them.
  arena_.reserve(12 * piece.size());
}

void Encoder::prepend(Bytes piece, const Method& method, bitio::BackWriter& out,
                      models::far_copies::Surroundings* surroundings, bool never_sorts) {
  prepare_arena(piece);
  const Arena::Scope scope(arena_);
  models::Level level = models::level_of(method);
  if (never_sorts) level.choice.sorting_percent = 0;
  const bool is_automatic = std::holds_alternative<Automatic>(method);
  const std::uint64_t most_retried = is_automatic && level.is_quick() ? (kMostCodings - 1) * piece.size() : UINT64_MAX;
  Trial trial(level, work_, framing_, most_retried, out);
  trial.prepend_blocks(is_automatic ? decide(piece, surroundings, level, work_)
                                    : candidates_of_method(piece, method, work_));
  bytes_coded_ += piece.size() + trial.bytes_retried();
}

}  // namespace huff::choice
