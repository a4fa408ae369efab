#include "models/far_copies/search.hpp"

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <cstring>
#include <iterator>
#include <span>
#include <utility>

#include "models/shared/matches.hpp"
#include "platform/scale.hpp"

namespace huff::models::far_copies {
namespace {

// A copy takes about five bytes, and its bytes are no longer there for the child's matches. One at the distance of the
// last takes two. Within a piece the child finds short repeats by itself, and near ones of any length.
constexpr std::size_t kShortestNew = 64;
constexpr std::size_t kShortestResumed = 16;
constexpr std::size_t kShortestWithin = 160;
constexpr std::uint32_t kNear = scaled(32 << 10);

/// So many anchors in a row at nearly one distance show another version of the past. Even a short copy then pays, since
/// it will be resumed again and again.
constexpr std::size_t kAnchorsOfAVersion = 16;
constexpr std::int64_t kLargestDrift = 16;

/// After a difference, a copy is resumed if the bytes agree again within this many, as they do after a changed address.
constexpr std::size_t kLongestDifference = 128;

/// So far back a copy can take the place of those before it.
constexpr std::size_t kLongestTakeover = scaled(4096, 256);

/// Comparisons start small, since most end soon and a base has to be read.
constexpr std::size_t kFirstCompared = 256;
constexpr std::size_t kMostCompared = scaled(32 << 10, 1024);

class CopyFinder {
 public:
  CopyFinder(Bytes piece, const Bounds& bounds, Past& past, Arena& arena)
      : piece_(piece), bounds_(bounds), past_(past), joined_(arena.take(kMostCompared)), copies_(arena) {}

  ArenaVector<Copy> run(std::span<const Anchor> anchors, bool looks_within, const AnchorTable* base) && {
    // The latest anchors that point before the piece, and within it.
    Run before;
    Run within;
    std::size_t tried_within = 0;
    for (const auto [hash, offset, distance] : anchors) {
      if (offset < done()) continue;
      Copy best{};
      const auto consider = [&, at = offset](std::int64_t tried, std::size_t shortest) {
        const Copy copy = extended(at, tried);
        if (copy.end() >= std::max<std::size_t>(copy.start, done()) + shortest && copy.length > best.length)
          best = copy;
        return copy.end();
      };
      if (distance > offset || (looks_within && distance >= kNear)) {
        Run& run = distance > offset ? before : within;
        const std::int64_t drift = run.add(distance);
        if (run.anchors >= kAnchorsOfAVersion) {
          consider(distance, Anchor::kHashed);
        } else if (distance > offset) {
          consider(distance, kShortestNew);
        } else if (drift == 0 && offset >= tried_within) {
          tried_within = consider(distance, kShortestWithin);
        }
      }
      const Position found = find_in(base, hash);
      if (found >= 0) consider(bounds_.position + offset + bounds_.base_size - found, Anchor::kHashed);
      if (best.length > 0) take_and_resume(best);
    }
    return std::move(copies_);
  }

 private:
  static Position find_in(const AnchorTable* base, decltype(Anchor::hash) hash) {
    return base != nullptr ? base->find(hash) : -1;
  }

  /// Anchors in a row that have nearly one distance.
  struct Run {
    std::uint32_t distance = 0;
    std::size_t anchors = 0;

    /// Returns by how much the distance has changed.
    std::int64_t add(std::uint32_t next) {
      const std::int64_t drift = std::int64_t{next} - std::exchange(distance, next);
      anchors = std::abs(drift) <= kLargestDrift ? anchors + 1 : 1;
      return drift;
    }
  };

  [[nodiscard]] std::size_t done() const { return copies_.empty() ? 0 : copies_.back().end(); }

  /// What a copy would put at `offset`. It is valid until the next call.
  const std::uint8_t* source_of(std::size_t offset, std::size_t size, std::int64_t distance) {
    const Position start = bounds_.position + static_cast<Position>(offset) - distance;
    for (std::size_t have = 0; have < size;) {
      const Bytes some = past_.view(start + static_cast<Position>(have), size - have);
      if (some.size() == size) return some.data();
      std::ranges::copy(some, &joined_[have]);
      have += some.size();
    }
    return joined_.data();
  }

  /// The part of the piece that a copy at this distance may fill, if it fills `offset`.
  [[nodiscard]] std::pair<std::size_t, std::size_t> limits_for(std::size_t offset, std::int64_t distance) const {
    const auto [first, end] = bounds_.range_for(bounds_.position + static_cast<Position>(offset), distance);
    const auto in_piece = [&](Position position) {
      return static_cast<std::size_t>(std::clamp<Position>(position - bounds_.position, 0, std::ssize(piece_)));
    };
    return {in_piece(first), in_piece(end)};
  }

  /// As far as the bytes agree on both sides of `offset`.
  Copy extended(std::size_t offset, std::int64_t distance) {
    auto [first, last] = limits_for(offset, distance);
    first = std::max(first, done() - std::min(done(), kLongestTakeover));
    std::size_t end = offset;
    for (std::size_t step = kFirstCompared; end < last; step = std::min(2 * step, kMostCompared)) {
      const std::size_t size = std::min(step, last - end);
      const std::uint8_t* const source = source_of(end, size, distance);
      const bool is_all_same = size > kFirstCompared && std::memcmp(&piece_[end], source, size) == 0;
      const std::size_t same = is_all_same ? size : match_length(&piece_[end], source, &piece_[end] + size);
      end += same;
      if (same < size) break;
    }
    std::size_t start = offset;
    for (std::size_t step = kFirstCompared; start > first && end > offset; step = std::min(2 * step, kMostCompared)) {
      const std::size_t size = std::min(step, start - first);
      const std::size_t same =
          match_length_before(&piece_[start], source_of(start - size, size, distance) + size, size);
      start -= same;
      if (same < size) break;
    }
    return {static_cast<std::uint32_t>(start), static_cast<std::uint32_t>(end - start), distance};
  }

  /// It must reach at least kShortestCopy beyond the last one.
  void take(Copy copy) {
    while (!copies_.empty() && copy.start < copies_.back().start + kShortestCopy) copies_.pop_back();
    const auto start = static_cast<std::uint32_t>(std::max<std::size_t>(copy.start, done()));
    copies_.push_back({start, copy.end() - start, copy.distance});
  }

  void take_and_resume(const Copy& copy) {
    take(copy);
    const std::size_t last = limits_for(copy.start, copy.distance).second;
    for (std::size_t from = done(); from < done() + kLongestDifference;) {
      const std::size_t size = std::min(done() + kLongestDifference + 8, last) - from;
      const std::uint8_t* const source = source_of(from, size, copy.distance);
      std::size_t at = 1;
      while (at + 8 <= size && std::memcmp(&piece_[from + at], source + at, 8) != 0) at += 4;
      if (at + 8 > size) return;
      const Copy next = extended(from + at, copy.distance);
      if (next.length >= kShortestResumed) take(next);
      from = next.end();
    }
  }

  Bytes piece_;
  Bounds bounds_;
  Past& past_;
  MutableBytes joined_;  ///< For a source that does not lie in one place.
  ArenaVector<Copy> copies_;
};

}  // namespace

ArenaVector<Copy> find_copies(Bytes piece, std::span<const Anchor> anchors, const Bounds& bounds, bool looks_within,
                              Past& past, const AnchorTable* base, Arena& arena) {
  const Arena::Scope scope(arena);
  return CopyFinder(piece, bounds, past, arena).run(anchors, looks_within, base);
}

Gain::Gain(std::span<const Copy> copies, std::span<const Anchor> anchors) : has_copies_(!copies.empty()) {
  if (copies.empty()) return;
  const auto is_new = [](const Anchor& one) { return one.distance - 1 >= std::min(kNear, one.offset); };
  for (const Anchor& anchor : anchors) new_ += is_new(anchor);
  auto next = anchors.begin();
  for (const Copy& copy : copies) {
    while (next != anchors.end() && next->offset < copy.start) ++next;
    for (; next != anchors.end() && next->offset < copy.end(); ++next) {
      ++copied_;
      new_and_copied_ += is_new(*next);
      found_nearer_ += copy.distance <= next->offset && next->distance - 1 < copy.distance - 1;
    }
  }
}

bool Gain::is_enough() const {
  constexpr std::size_t kLeastPercent = 3;
  return has_copies_ && 100 * new_and_copied_ >= kLeastPercent * new_;
}

}  // namespace huff::models::far_copies
