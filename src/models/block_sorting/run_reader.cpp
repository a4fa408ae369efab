#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <span>
#include <utility>

#include "coder/short_stream.hpp"
#include "kernels/portable/vectors.hpp"
#include "models/block_sorting/format.hpp"
#include "models/block_sorting/runs.hpp"

namespace huff::models::block_sorting {
namespace {

using Lanes = kernels::portable::Vectors<std::uint8_t, 16>;

/// What a token says. One that does not exist has a length that no block has.
struct Token {
  std::uint32_t least_length = 1 << 30;
  Pair weights = 0;
  std::uint8_t least_rank = 1;
  std::uint8_t rank_bits = 0;
  std::uint8_t rank_mask = 0;
  std::uint8_t length_mask = 0;
  std::uint32_t extra_bits = 0;
};

constexpr auto kTokens = [] {
  std::array<Token, 256> tokens{};
  for (std::size_t i = 0; i < kTokenCount; ++i) {
    const NumberClass rank = kRankClasses[i / kLengthClasses.size()];
    const NumberClass length = kLengthClasses[i % kLengthClasses.size()];
    tokens[i] = {length.least,
                 weights_of(i),
                 static_cast<std::uint8_t>(rank.least),
                 rank.extra_bits,
                 static_cast<std::uint8_t>((1 << rank.extra_bits) - 1),
                 static_cast<std::uint8_t>((1 << length.extra_bits) - 1),
                 std::uint32_t{rank.extra_bits} + length.extra_bits};
  }
  return tokens;
}();

/// The sentinel after each stream, so that no loop has to check for the end.
constexpr std::uint8_t kNoToken = 0xFF;

/// The bytes in the order of their next runs. They are stored backward, and the first sixteen stay in a register.
class ByteOrder {
 public:
  static constexpr std::size_t kSize = 257;
  using Storage = std::array<std::uint8_t, kSize>;

  ByteOrder(Bytes order, Storage& storage) : end_(storage.data() + kSize) {
    storage.fill(0);
    std::ranges::copy(order, storage.rbegin());
    front_ = Lanes::load(end_ - Lanes::kLanes);
  }

  [[nodiscard]] Lanes::Vector first_everywhere() const { return Lanes::last_everywhere(front_); }

  /// Any move makes the second byte the first, so the next run need not wait for this one's rank.
  [[nodiscard]] Lanes::Vector second_everywhere() const { return Lanes::last_everywhere(Lanes::moved_up<1>(front_)); }

  /// Moves the first byte behind so many others.
  void move_first(std::size_t rank, Lanes::Vector first) {
    if (rank < Lanes::kLanes) [[likely]] {
      const Lanes::Vector moves = Lanes::load(&kMasks[rank]);
      const Lanes::Vector changes = Lanes::load(&kMasks[rank + 1]);
      front_ = (Lanes::moved_up<1>(front_) & moves) | (first & (changes ^ moves)) | (front_ & ~changes);
      return;
    }
    std::uint8_t* const rest = end_ - Lanes::kLanes;
    front_ = Lanes::moved_up<1>(front_) | Lanes::Vector{rest[-1]};
    std::memmove(end_ - rank, end_ - rank - 1, rank - Lanes::kLanes);
    *(end_ - rank - 1) = first[0];
  }

 private:
  /// From byte n on, a mask for the last n lanes.
  static constexpr auto kMasks = [] {
    std::array<std::uint8_t, 2 * Lanes::kLanes> masks{};
    std::fill(masks.begin() + Lanes::kLanes, masks.end(), 0xFF);
    return masks;
  }();

  std::uint8_t* end_;
  Lanes::Vector front_;
};

Bytes read_thresholds(bitio::ByteReader& in) {
  const Bytes thresholds = in.sized_bytes();
  require(thresholds.size() <= Contexts::kMostThresholds, "it has too many thresholds");
  return thresholds;
}

/// Each context waits for the weights of the token before. So a stream has them at hand for its next token.
struct Stream {
  const std::uint8_t* next;
  Pair weights;
};

/// Decodes all streams to `next`, which has room for `runs` tokens, a sentinel after each stream, and one more. The
/// result lies in the caller's scope of the arena.
std::span<Stream> read_streams(const coder::Decoding& decoding, bitio::ByteReader& in, std::size_t count,
                               std::size_t runs, std::uint8_t* next) {
  const auto streams = decoding.arena.take<Stream>(count);
  next[runs + count] = kNoToken;
  for (Stream& one : streams) {
    const Arena::Scope scope(decoding.arena);
    coder::StreamReader& stream = coder::open_any_stream(decoding, in, runs);
    const std::size_t size = stream.read({next, stream.remaining()});
    next[size] = kNoToken;
    one = {next, kTokens[*next].weights};
    next += size + 1;
    runs -= size;
  }
  require(runs == 0, "its streams have too few tokens");
  return streams;
}

}  // namespace

kernels::Histogram read_runs(const coder::Decoding& decoding, bitio::ByteReader& in, MutableBytes sorted) {
  const Arena::Scope scope(decoding.arena);
  const Bytes first_order = in.sized_bytes();
  require(first_order.size() <= 256, "its order has too many bytes");
  const Bytes rank_thresholds = read_thresholds(in);
  Contexts contexts(rank_thresholds, read_thresholds(in));
  const std::size_t runs = in.varint();
  require(runs <= sorted.size(), "it has more runs than bytes");
  // The inverse will need this table in any case, and a large block then touches no other memory.
  const std::size_t room_for_tokens = runs + contexts.count() + 1;
  const std::size_t room = room_for_tokens + in.remaining() + sizeof(std::uint64_t);
  auto* const tokens =
      reinterpret_cast<std::uint8_t*>(decoding.arena.take_table(std::max(sorted.size(), room / 4 + 1)).data());
  Stream* const streams = read_streams(decoding, in, contexts.count(), runs, tokens).data();
  const Bytes stored = in.sized_bytes();
  decoding.note_plain(stored.size());
  std::uint8_t* const extra = tokens + room_for_tokens;
  std::fill_n(std::ranges::copy(stored, extra).out, sizeof(std::uint64_t), 0);

  kernels::Histogram counts{};
  ByteOrder::Storage storage;
  ByteOrder order(first_order, storage);
  Pair recent = 0;
  std::size_t position = 0;
  std::uint8_t* out = sorted.data();
  std::uint8_t* const end = out + sorted.size();
  Lanes::Vector next_bytes = order.first_everywhere();
  for (std::size_t left = runs; left > 0; --left) {
    const Lanes::Vector bytes = std::exchange(next_bytes, order.second_everywhere());
    const std::uint8_t byte = bytes[0];
    Stream& stream = streams[contexts.of(byte, recent)];
    contexts.note(byte, stream.weights, recent);
    const Token& token = kTokens[stream.next[0]];
    stream = {stream.next + 1, kTokens[stream.next[1]].weights};
    const std::uint64_t bits = load_le<std::uint64_t>(extra + position / 8) >> position % 8;
    position += token.extra_bits;
    order.move_first(token.least_rank + static_cast<std::size_t>(bits & token.rank_mask), bytes);
    std::size_t length = token.least_length + static_cast<std::size_t>(bits >> token.rank_bits & token.length_mask);
    if (length <= 2 * Lanes::kLanes && end - out >= std::ptrdiff_t{2 * Lanes::kLanes}) [[likely]] {
      Lanes::store(out, bytes);
      Lanes::store(out + Lanes::kLanes, bytes);
    } else {
      if (token.least_length == kShortestLongRun) {
        const std::size_t more = length - kShortestLongRun + kFewestBitsOfALongRun;
        const auto rest = static_cast<std::size_t>(bits >> token.extra_bits & ((1U << more) - 1));
        length = kShortestLongRun - (1U << kFewestBitsOfALongRun) + (1U << more) + rest;
        position += more;
      }
      require(length <= static_cast<std::size_t>(end - out), "a run is too long, or has no token");
      std::memset(out, byte, length);
    }
    require(position <= 8 * stored.size(), "the extra bits of its runs end too early");
    out += length;
    counts[byte] += static_cast<std::uint32_t>(length);
  }
  require(out == end, "its runs are shorter than the block");
  const std::size_t spare = 8 * stored.size() - position;
  require(spare < 8 && (spare == 0 || stored.back() >> (8 - spare) == 0), "extra bits are left over");
  return counts;
}

}  // namespace huff::models::block_sorting
