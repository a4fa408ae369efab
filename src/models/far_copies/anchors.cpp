#include "models/far_copies/anchors.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <span>
#include <utility>

#include "models/far_copies/loops/loops.hpp"
#include "models/shared/matches.hpp"

namespace huff::models::far_copies {
namespace {

// Of 65,536 places, so many are marked. The sparse ones are among the dense ones, so pieces of both kinds find each
// other. A row has only one anchor, so the dense ones come to about one in 64 bytes.
constexpr int kSparse = 32;
constexpr int kDense = 1365;

/// Weights, sound and compressed files repeat only as whole files, and are coded so fast that dense anchors would show
/// in their time. Such data has about as many sparse anchors as noise has, and these hardly ever start alike.
bool are_enough(Bytes piece, std::span<const std::uint32_t> offsets) {
  const std::size_t expected = piece.size() * kSparse >> 16;
  if (2 * offsets.size() <= expected || offsets.size() > 4 * expected) return false;
  std::array<std::uint16_t, 4096> seen{};
  std::size_t alike = 0;
  for (const std::uint32_t offset : offsets) {
    const std::uint64_t hash = load_le<std::uint64_t>(&piece[offset]) * kHashFactor;
    const auto tag = static_cast<std::uint16_t>(hash >> 32);
    alike += std::exchange(seen[static_cast<std::size_t>(hash >> 52)], tag) == tag ? 1U : 0U;
  }
  return 8 * alike < offsets.size();
}

std::uint64_t hash_at(const std::uint8_t* bytes) {
  std::uint64_t hash = 0;
  for (std::size_t at = 0; at < Anchor::kHashed; at += 8) {
    hash = (std::rotl(hash, 29) ^ load_le<std::uint64_t>(bytes + at)) * kHashFactor;
  }
  return hash;
}

}  // namespace

std::span<Anchor> find_anchors(Bytes piece, bool must_be_dense, const Workspace& work) {
  const std::size_t rows = (piece.size() - std::min(piece.size(), Anchor::kHashed)) / kRow;
  if (rows == 0 || std::memcmp(piece.data(), &piece[1], piece.size() - 1) == 0) return {};
  const std::span<std::uint32_t> room = work.arena.take<std::uint32_t>(rows);
  const auto marked = [&](int share) {
    return room.first(loops_of(work.kernel).find_marked(piece.data(), rows, share, room.data()));
  };
  std::span<const std::uint32_t> offsets = marked(must_be_dense ? kDense : kSparse);
  if (!must_be_dense && !are_enough(piece, offsets)) offsets = marked(kDense);
  const std::span<Anchor> anchors = work.arena.take<Anchor>(offsets.size());
  std::ranges::transform(offsets, anchors.begin(), [&](std::uint32_t offset) {
    return Anchor{hash_at(&piece[offset]), offset, 0};
  });
  return anchors;
}

void AnchorTable::reset(int position_bits, int index_bits) {
  entries_ = {};
  position_mask_ = ~(~std::uint64_t{0} << position_bits);
  entered_ = 0;
  most_index_bits_ = std::min(index_bits, 64 - position_bits);
}

// An entry holds the top of its hash, so it can find its place in a larger table. That lies no lower than its old one.
void AnchorTable::grow_for(std::size_t more) {
  entered_ += more;
  const int bits = std::min(most_index_bits_, 65 - std::countl_zero(entered_));
  const std::size_t size = std::size_t{1} << bits;
  if (size <= entries_.size()) return;
  const std::span<const std::uint64_t> old = entries_;
  platform::Pages outgrown;
  if (memory_.size() < size * sizeof(std::uint64_t)) {
    outgrown = std::exchange(memory_, platform::Pages(size * sizeof(std::uint64_t)));
  }
  entries_ = {static_cast<std::uint64_t*>(memory_.start()), size};
  shift_ = 64 - bits;
  const std::size_t each = size / std::max<std::size_t>(old.size(), 1);
  if (old.empty()) std::ranges::fill(entries_, 0);
  for (std::size_t i = old.size(); i-- > 0;) {
    const std::uint64_t entry = old[i];
    std::ranges::fill(entries_.subspan(i * each, each), 0);
    if (entry != 0) entries_[static_cast<std::size_t>(entry >> shift_)] = entry;
  }
}

void AnchorTable::exchange(std::span<Anchor> anchors, Position position) {
  constexpr std::size_t kAhead = 16;
  grow_for(anchors.size());
  const auto slot_of = [table = entries_.data(), shift = shift_](const Anchor& one) {
    return &table[one.hash >> shift];
  };
  const std::uint64_t mask = position_mask_;
  for (std::size_t i = 0; i < anchors.size(); ++i) {
    __builtin_prefetch(slot_of(anchors[std::min(i + kAhead, anchors.size() - 1)]));
    Anchor& anchor = anchors[i];
    const std::uint64_t entry = (anchor.hash & ~mask) | (static_cast<std::uint64_t>(position + anchor.offset) & mask);
    // If the hashes differ, or the low bits have wrapped around, the difference is huge. No reach is.
    const std::uint64_t difference = entry - std::exchange(*slot_of(anchor), entry);
    anchor.distance = static_cast<std::uint32_t>(difference) &
                      (0 - static_cast<std::uint32_t>(difference <= (mask >> 1 & UINT32_MAX)));
  }
}

Position AnchorTable::find(std::uint64_t hash) const {
  const std::uint64_t entry = entries_.empty() ? 0 : entries_[static_cast<std::size_t>(hash >> shift_)];
  return entry != 0 && (entry ^ hash) <= position_mask_ ? static_cast<Position>(entry & position_mask_) : -1;
}

}  // namespace huff::models::far_copies
