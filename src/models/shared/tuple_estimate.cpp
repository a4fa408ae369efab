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

#include "kernels/portable/estimate.hpp"

namespace huff::models {
namespace {

using kernels::portable::fixed_log2;
constexpr Bits kOne = Bits{1} << kernels::portable::kLogFractionBits;
constexpr std::size_t kSampledTuples = 3072;

// Fitted to real sizes over text, tables, programs, images, audio and arrays; the mean error is about 3%.
constexpr Bits kEntryPrice = 9 * kOne / 2;
constexpr Bits kEntryPricePerByte = 3 * kOne;
constexpr Bits kRarerThanSeen = 3 * kOne / 2;  // How much longer a new tuple's codeword is than the sample suggests.

/// A vocabulary runs out, so each doubling brings a steeper fall: twice as steep if its tuples are equally likely, as
/// rounded numbers are. The tripletons then give the same rate as the doubletons; the more uneven, the higher a one.
Bits steepening_of(Bits fall, Bits doubles, Bits triples) {
  constexpr Bits kAsInText = 3 * kOne / 5;
  const Bits unevenness =
      doubles < 32 ? kAsInText : std::clamp<Bits>(3 * triples * kOne / doubles - fall, 0, kAsInText);
  return 2 * kOne * kOne / (kOne + unevenness);
}

/// 2^-x, for x and the result in units of 1 / kOne.
Bits power_of_half(Bits x) {
  const Bits fraction = x % kOne;
  return (kOne - fraction / 2 - fraction * (kOne - fraction) / kOne / 6) >> std::min<Bits>(x / kOne, 30);
}

Bytes sample_tuples(Bytes symbols, std::size_t order, std::span<std::uint8_t> room) {
  const std::size_t total = symbols.size() / order;
  if (total < 2 * kSampledTuples) return symbols.first(total * order);
  const std::size_t choices = total - sizeof(coder::Tuple);  // Each copy is of a whole Tuple.
  for (std::size_t i = 0; i < kSampledTuples; ++i) {
    const std::size_t index = i * choices / kSampledTuples + scatter(i, choices / kSampledTuples);
    std::memcpy(&room[i * order], &symbols[index * order], sizeof(coder::Tuple));
  }
  return room.first(kSampledTuples * order);
}

}  // namespace

Bits tuple_bits(Scratch& scratch, Bytes symbols, std::size_t order) {
  std::array<std::uint8_t, (kSampledTuples + 1) * sizeof(coder::Tuple)> room;
  const Bytes sample = sample_tuples(symbols, order, room);
  const auto seen = static_cast<Bits>(sample.size() / order);
  const auto total = static_cast<Bits>(symbols.size() / order);
  if (seen == 0) return 8 * std::ssize(symbols);

  // All prices are in bits times kOne, and all counts are the sample's.
  const Bits log_seen = fixed_log2(static_cast<std::uint32_t>(seen));
  const Bits entry_price = kEntryPrice + kEntryPricePerByte * static_cast<Bits>(order);
  const auto census = scratch.tuples.counter().count(sample, order, 2);
  kernels::Histogram literals = scratch.kernel.count(sample);
  Bits singles = seen;
  Bits doubles = 0;
  Bits triples = 0;
  Bits price = std::ssize(census.frequent) * entry_price * seen / total;
  for (const auto& [tuple, count, slot] : census.frequent) {
    price += count * std::max(kOne, log_seen - fixed_log2(count) + kOne / 32) + kOne * (total - seen) / total;
    singles -= count;
    doubles += count == 2;
    triples += count == 3;
    for (std::size_t i = 0; i < order; ++i) literals[tuple >> 8 * i & 0xFF] -= count;
  }
  if (singles == 0) return price * total / seen / kOne + 256;
  const Bits literal_price =
      stream_bits(scratch.kernel, literals, singles * total / seen * static_cast<Bits>(order), false) * kOne /
      std::max<Bits>(1, singles * total / seen);

  Bits unseen = singles * kOne;
  Bits fall = 2 * doubles * kOne / singles;
  const Bits steepening = steepening_of(fall, doubles, triples);
  const Bits min_count = coder::TupleWriter::min_count(order);
  for (Bits size = seen, length = log_seen + kRarerThanSeen; size * (min_count - 1) * 3 / 2 <= total;
       size *= 2, length += kOne) {
    const Bits found = unseen - unseen * power_of_half(fall) / kOne;
    price += found * std::min(literal_price + 2 * kOne, length + entry_price * size / total) / kOne;
    unseen -= found;
    fall = std::min(fall * steepening / kOne, 8 * kOne);
  }
  const auto escapes = static_cast<std::uint32_t>(std::max<Bits>(1, unseen / kOne));
  price += unseen * (literal_price + std::max(kOne, log_seen - fixed_log2(escapes))) / kOne;
  return price * total / seen / kOne + 256;
}

std::size_t order_needed(Scratch& scratch, Bytes symbols) {
  if (symbols.size() < 256) return 1;
  const kernels::Histogram counts = scratch.kernel.count(Sample(symbols, 12).bytes());
  const std::uint32_t top = std::ranges::max(counts);
  if (2 * top <= std::accumulate(counts.begin(), counts.end(), 0U)) return 1;

  // Tuples are slower, so they must save an eighth of a bit for each symbol.
  const Bits size = std::ssize(symbols);
  Bits least = std::max(size, stream_bits(scratch.kernel, counts, size, false)) - size / 8;
  std::size_t best = 1;
  for (const std::size_t order : {8UL, 4UL, 2UL}) {
    const Bits bits = tuple_bits(scratch, symbols, order);
    if (bits < least) {
      least = bits - size / 32;
      best = order;
    } else if (best > 1) {
      break;
    }
  }
  return best;
}

}  // namespace huff::models
