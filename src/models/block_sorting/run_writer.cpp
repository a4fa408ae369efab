#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <span>

#include "kernels/portable/vectors.hpp"
#include "models/block_sorting/format.hpp"
#include "models/block_sorting/runs.hpp"
#include "models/shared/streams.hpp"
#include "platform/scale.hpp"

namespace huff::models::block_sorting {
namespace {

struct Thresholds {
  Bytes of_ranks;
  Bytes of_lengths;
};

/// Each stream has a table to pay for. A search for each block's own thresholds would save 0.3%.
Thresholds thresholds_for(std::size_t runs) {
  static constexpr std::array<std::uint8_t, 23> kAll{2, 7,  12, 16, 21, 26, 34, 1, 3,  6, 12, 3,
                                                     8, 13, 18, 24, 1,  4,  9,  7, 17, 2, 13};
  const auto at = [](std::size_t first, std::size_t ranks, std::size_t lengths) {
    return Thresholds{Bytes(kAll).subspan(first, ranks), Bytes(kAll).subspan(first + ranks, lengths)};
  };
  if (runs >= scaled(300'000)) return at(0, 7, 4);
  if (runs >= scaled(60'000)) return at(11, 5, 3);
  return runs >= scaled(12'000) ? at(19, 2, 1) : at(22, runs >= scaled(2000) ? 1 : 0, 0);
}

/// Leaves one byte of each run at the front, and where it ends in `ends`. Returns their count.
std::size_t find_runs(MutableBytes sorted, std::uint32_t* __restrict ends) {
  std::uint8_t* const bytes = sorted.data();
  std::size_t last = 0;
  std::uint8_t before = bytes[0];
  for (std::size_t i = 1; i < sorted.size(); ++i) {
    const std::uint8_t byte = bytes[i];
    ends[last] = static_cast<std::uint32_t>(i);
    last += byte != before;
    bytes[last] = before = byte;
  }
  ends[last] = static_cast<std::uint32_t>(sorted.size());
  return last + 1;
}

/// Move-to-front, from the last run to the first. Vectors hold the rank of each byte that occurs, so there is no
/// search. Returns those bytes in the order of their first runs. They lie in the caller's scope of the arena.
Bytes rank_runs(Bytes bytes, MutableBytes ranks, const Workspace& work) {
  using Ranks = kernels::portable::Vectors<std::int8_t, 16>;
  constexpr int kBias = 128;  // SSE2 compares only signed bytes.
  const kernels::Histogram counts = work.kernel.count(bytes);
  std::array<std::uint8_t, 256> place_of{};
  std::size_t used = 0;
  for (std::size_t byte = 0; byte < counts.size(); ++byte) {
    if (counts[byte] > 0) place_of[byte] = static_cast<std::uint8_t>(used++);
  }
  alignas(16) std::array<std::int8_t, 256> rank_at{};
  for (std::size_t i = 0; i < rank_at.size(); ++i) rank_at[i] = static_cast<std::int8_t>(static_cast<int>(i) - kBias);

  const Ranks::Vector front = Ranks::Vector{} + INT8_MIN;
  for (std::size_t i = bytes.size(); i-- > 0;) {
    const std::int8_t rank = rank_at[place_of[bytes[i]]];
    ranks[i] = static_cast<std::uint8_t>(rank + kBias);
    const Ranks::Vector its = Ranks::Vector{} + rank;
    for (std::size_t first = 0; first < used; first += Ranks::kLanes) {
      const Ranks::Vector some = Ranks::load(&rank_at[first]);
      Ranks::store(&rank_at[first], some == its ? front : some - Ranks::from(some < its));
    }
  }
  ranks.back() = 1;  // It is never used, and cannot be 0.
  const MutableBytes order = work.arena.take(used);
  for (std::size_t byte = 0; byte < counts.size(); ++byte) {
    if (counts[byte] > 0)
      order[static_cast<std::uint8_t>(rank_at[place_of[byte]] + kBias)] = static_cast<std::uint8_t>(byte);
  }
  return order;
}

template <std::size_t kNumbers, std::size_t kClasses>
constexpr std::array<std::uint8_t, kNumbers> classes_of_numbers(const std::array<NumberClass, kClasses>& classes) {
  std::array<std::uint8_t, kNumbers> of{};
  for (std::size_t i = 0; i < kClasses; ++i)
    std::fill(of.begin() + classes[i].least, of.end(), static_cast<std::uint8_t>(i));
  return of;
}

/// Turns each run's byte into its context, and its rank into its token. Returns the extra bits, which lie in the
/// caller's scope of the arena.
Bytes make_tokens(MutableBytes bytes, MutableBytes ranks, const std::uint32_t* ends, Contexts contexts, Arena& arena) {
  static constexpr auto kClassOfRank = classes_of_numbers<256>(kRankClasses);
  static constexpr auto kClassOfLength = classes_of_numbers<kShortestLongRun + 1>(kLengthClasses);
  const MutableBytes room = arena.take(ends[bytes.size() - 1] + 2 * sizeof(std::uint64_t));  // Under a byte for each.
  std::uint8_t* next = room.data();
  std::uint64_t pending = 0;
  std::uint32_t pending_count = 0;
  const auto put = [&](std::uint64_t bits, std::uint32_t count) {
    pending |= bits << pending_count;
    pending_count += count;
  };
  Pair recent = 0;
  for (std::uint32_t i = 0, start = 0; i < bytes.size(); start = ends[i++]) {
    const std::uint8_t byte = bytes[i];
    const std::uint32_t rank = ranks[i];
    const std::uint32_t length = ends[i] - start;
    const std::size_t rank_class = kClassOfRank[rank];
    const std::size_t length_class = kClassOfLength[std::min(length, kShortestLongRun)];
    const NumberClass of_rank = kRankClasses[rank_class];
    const NumberClass of_length = kLengthClasses[length_class];
    put(rank - of_rank.least, of_rank.extra_bits);
    if (length < kShortestLongRun) [[likely]] {
      put(length - of_length.least, of_length.extra_bits);
    } else {
      const std::uint32_t rest = length - kShortestLongRun + (1U << kFewestBitsOfALongRun);
      const auto bits = static_cast<std::uint32_t>(31 - std::countl_zero(rest));
      put(bits - kFewestBitsOfALongRun, of_length.extra_bits);
      put(rest - (1U << bits), bits);
    }
    store_le(next, pending);
    next += pending_count / 8;
    pending >>= pending_count & ~7U;
    pending_count %= 8;

    bytes[i] = static_cast<std::uint8_t>(contexts.of(byte, recent));
    ranks[i] = static_cast<std::uint8_t>(rank_class * kLengthClasses.size() + length_class);
    contexts.note(byte, of_rank.weight + (Pair{of_length.weight} << 16), recent);
  }
  return {room.data(), next + (pending_count > 0 ? 1 : 0)};
}

}  // namespace

void prepend_runs(MutableBytes sorted, const Workspace& work, bitio::BackWriter& out) {
  const Arena::Scope scope(work.arena);
  const std::span<std::uint32_t> ends = work.arena.take_table(sorted.size());
  const MutableBytes bytes = sorted.first(find_runs(sorted, ends.data()));
  const MutableBytes ranks = work.arena.take(bytes.size());
  const Bytes order = rank_runs(bytes, ranks, work);
  const Thresholds thresholds = thresholds_for(bytes.size());
  const Contexts contexts(thresholds.of_ranks, thresholds.of_lengths);
  out.prepend_sized(make_tokens(bytes, ranks, ends.data(), contexts, work.arena));

  // The ends have served, and their memory takes the streams.
  const MutableBytes streams(reinterpret_cast<std::uint8_t*>(ends.data()), bytes.size());
  const kernels::Histogram sizes = work.kernel.count(bytes);
  kernels::Histogram next;
  std::exclusive_scan(sizes.begin(), sizes.end(), next.begin(), 0U);
  for (std::size_t i = 0; i < bytes.size(); ++i) streams[next[bytes[i]]++] = ranks[i];
  for (std::size_t context = contexts.count(); context-- > 0;) {
    const Arena::Scope of_stream(work.arena);
    prepend_one_of_many(work, streams.first(next[context]).last(sizes[context]), {.segment_step = 8}, out);
  }
  out.prepend_varint(bytes.size());
  out.prepend_sized(thresholds.of_lengths);
  out.prepend_sized(thresholds.of_ranks);
  out.prepend_sized(order);
}

}  // namespace huff::models::block_sorting
