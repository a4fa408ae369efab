// A sample shows the frequent tuples, but the dictionary of the whole stream will hold many that the sample has once or
// never. Their share of the stream is that of the sample's singletons (Good and Turing), and twice the doubletons over
// the singletons is the rate at which that share falls as the sample grows. So the estimate doubles the sample in its
// mind until it is the stream, and prices the tuples that each doubling would bring into the dictionary.
#include "models/shared/tuple_estimate.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <iterator>
#include <numeric>
#include <span>

#include "coder/tuple_counter.hpp"
#include "coder/tuple_writer.hpp"
#include "kernels/portable/estimate.hpp"
#include "platform/scale.hpp"

namespace huff::models {
namespace {

using kernels::portable::fixed_log2;
constexpr std::int64_t kOne = std::int64_t{1} << kernels::portable::kLogFractionBits;
constexpr std::size_t kSampledTuples = scaled(3072, 256);

// Fitted to real sizes over text, tables, programs, images, audio and arrays; the mean error is about 3%.
constexpr std::int64_t kEntryPrice = 9 * kOne / 2;
constexpr std::int64_t kEntryPricePerByte = 3 * kOne;
constexpr std::int64_t kRarerThanSeen =
    3 * kOne / 2;  // How much longer a new tuple's codeword is than the sample suggests.

/// A vocabulary runs out, so each doubling brings a steeper fall: twice as steep if its tuples are equally likely, as
/// rounded numbers are. The tripletons then give the same rate as the doubletons; the more uneven, the higher a one.
std::int64_t steepening_of(std::int64_t fall, std::int64_t doubles, std::int64_t triples) {
  constexpr std::int64_t kAsInText = 3 * kOne / 5;
  const std::int64_t unevenness =
      doubles < 32 ? kAsInText : std::clamp<std::int64_t>(3 * triples * kOne / doubles - fall, 0, kAsInText);
  return 2 * kOne * kOne / (kOne + unevenness);
}

/// 2^-x, for x and the result in units of 1 / kOne.
std::int64_t power_of_half(std::int64_t x) {
  const std::int64_t fraction = x % kOne;
  return (kOne - fraction / 2 - fraction * (kOne - fraction) / kOne / 6) >> std::min<std::int64_t>(x / kOne, 30);
}

Bytes sample_tuples(Bytes symbols, std::size_t order, std::span<std::uint8_t> room) {
  const std::size_t total = symbols.size() / order;
  if (total < 2 * kSampledTuples) return symbols.first(total * order);
  const std::size_t choices = total - sizeof(coder::Tuple);  // Each copy is of a whole Tuple.
  for (std::size_t i = 0; i < kSampledTuples; ++i) {
    // With so many strides, what their division leaves over can be a third of the symbols. It is spread among them.
    const std::size_t index =
        window_start(i, choices / kSampledTuples) + i * (choices % kSampledTuples) / kSampledTuples;
    std::memcpy(&room[i * order], &symbols[index * order], sizeof(coder::Tuple));
  }
  return room.first(kSampledTuples * order);
}

}  // namespace

Bits tuple_bits(const Workspace& work, Bytes symbols, std::size_t order) {
  std::array<std::uint8_t, (kSampledTuples + 1) * sizeof(coder::Tuple)> room;
  const Bytes sample = sample_tuples(symbols, order, room);
  const auto seen = static_cast<std::int64_t>(sample.size() / order);
  const auto total = static_cast<std::int64_t>(symbols.size() / order);
  if (seen == 0) return Bits::of_bytes(symbols.size());

  // All prices are in bits times kOne, and all counts are the sample's.
  const std::int64_t log_seen = fixed_log2(static_cast<std::uint32_t>(seen));
  const std::int64_t entry_price = kEntryPrice + kEntryPricePerByte * static_cast<std::int64_t>(order);
  const Arena::Scope scope(work.arena);
  const coder::TupleCounts census = coder::count_tuples(work.arena, sample, order, 2);
  kernels::Histogram literals = work.kernel.count(sample);
  std::int64_t singles = seen;
  std::int64_t doubles = 0;
  std::int64_t triples = 0;
  std::int64_t price = std::ssize(census.frequent) * entry_price * seen / total;
  for (const auto& [tuple, count, slot] : census.frequent) {
    price += count * std::max(kOne, log_seen - fixed_log2(count) + kOne / 32) + kOne * (total - seen) / total;
    singles -= count;
    doubles += count == 2;
    triples += count == 3;
    for (std::size_t i = 0; i < order; ++i) literals[tuple >> 8 * i & 0xFF] -= count;
  }
  if (singles == 0) return {price * total / seen / kOne + 256};
  const std::int64_t literal_price =
      stream_bits(work, literals, static_cast<std::size_t>(singles * total / seen) * order, false).count * kOne /
      std::max<std::int64_t>(1, singles * total / seen);

  std::int64_t unseen = singles * kOne;
  std::int64_t fall = 2 * doubles * kOne / singles;
  const std::int64_t steepening = steepening_of(fall, doubles, triples);
  const std::int64_t min_count = coder::min_tuple_count(order);
  for (std::int64_t size = seen, length = log_seen + kRarerThanSeen; size * (min_count - 1) * 3 / 2 <= total;
       size *= 2, length += kOne) {
    const std::int64_t found = unseen - unseen * power_of_half(fall) / kOne;
    price += found * std::min(literal_price + 2 * kOne, length + entry_price * size / total) / kOne;
    unseen -= found;
    fall = std::min(fall * steepening / kOne, 8 * kOne);
  }
  const auto escapes = static_cast<std::uint32_t>(std::max<std::int64_t>(1, unseen / kOne));
  price += unseen * (literal_price + std::max(kOne, log_seen - fixed_log2(escapes))) / kOne;
  return {price * total / seen / kOne + 256};
}

std::size_t order_needed(const Workspace& work, Bytes symbols) {
  if (symbols.size() < 256) return 1;
  const kernels::Histogram counts = work.kernel.count(Sample(symbols, work.arena, 12).bytes());
  const std::uint32_t top = std::ranges::max(counts);
  if (2 * top <= std::accumulate(counts.begin(), counts.end(), 0U)) return 1;

  // Tuples are slower, so they must save an eighth of a bit for each symbol.
  const Bits one_each{std::ssize(symbols)};
  Bits least = std::max(one_each, stream_bits(work, counts, symbols.size(), false)) - one_each / 8;
  std::size_t best = 1;
  for (const std::size_t order : {8UL, 4UL, 2UL}) {
    const Bits bits = tuple_bits(work, symbols, order);
    if (bits < least) {
      least = bits - one_each / 32;
      best = order;
    } else if (best > 1) {
      break;
    }
  }
  return best;
}

}  // namespace huff::models
