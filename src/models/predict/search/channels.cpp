#include "models/predict/search/channels.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <optional>
#include <span>
#include <tuple>
#include <utility>

#include "models/predict/search/places.hpp"
#include "models/shared/numbers.hpp"

namespace huff::models::predict {
namespace {

constexpr std::size_t kMostChannels = 8;
constexpr std::size_t kNear = 3;

/// For each channel, about the bits of its steps: alone, and less those of each of the kNear fields before it.
using Strangeness = std::array<std::array<int, kNear + 1>, kMostChannels>;

Strangeness strangeness_in(Bytes records, const Reading& reading, std::size_t channels) {
  const std::size_t record = channels * reading.width;
  const int spare_bits = 64 - 8 * reading.width;
  const auto value_at = [&](const std::uint8_t* place) {
    const auto bytes = load_le<std::uint64_t>(place);
    return (reading.big_endian ? byte_swap(bytes) >> spare_bits : bytes) << spare_bits;
  };
  Strangeness bits{};
  for (const std::uint8_t* place : places_in(records.first(records.size() - 3 * record - 8), 128, record)) {
    std::array<std::uint64_t, 2 * kMostChannels> steps{};
    for (std::size_t i = 0; i < 2 * channels; ++i, place += reading.width)
      steps[i] = value_at(place + record) - value_at(place);
    for (std::size_t i = 0; i < channels; ++i) {
      for (std::size_t back = 0; back <= std::min(kNear, channels - 1); ++back) {
        const std::uint64_t rest = steps[channels + i] - (back > 0 ? steps[channels + i - back] : 0);
        bits[i][back] += 64 - std::countl_zero(zigzag(rest) >> spare_bits);
      }
    }
  }
  return bits;
}

}  // namespace

std::optional<std::size_t> channels_within(Bytes block, std::size_t size) {
  constexpr std::size_t kCycle = 12;
  constexpr std::size_t kPlaces = 64;
  if (size > 8 || block.size() < 4 * kCycle * size) return std::nullopt;
  std::array<std::uint32_t, kCycle> sums{};
  for (const std::uint8_t* place : places_in(block.first(block.size() - (kCycle + 1) * size), kPlaces, kCycle * size)) {
    for (std::uint32_t& sum : sums) {
      for (std::size_t i = 0; i < size; ++i, ++place) sum += differing_bits(place[0], place[size]);
    }
  }
  std::optional<std::size_t> best;
  std::size_t clearest = 8 * kPlaces * kCycle * size;
  for (const std::size_t channels : {2U, 3U, 4U, 6U}) {
    std::array<std::uint32_t, kCycle> by_channel{};
    for (std::size_t i = 0; i < kCycle; ++i) by_channel[i % channels] += sums[i];
    const auto [least, most] = std::ranges::minmax(std::span(by_channel).first(channels));
    // More channels differ more by chance: two must by half a bit for each byte, and six by a whole one.
    if (const std::size_t clarity = 64 * (most - least) * channels / (channels + 2); clarity > clearest) {
      std::tie(best, clearest) = std::pair{channels, clarity};
    }
  }
  return best;
}

std::size_t align_channels(Bytes block, Layout& layout) {
  const std::size_t channels = layout.fields.size();
  const Reading& reading = layout.fields[0].reading;
  const bool are_alike = std::ranges::count(layout.fields, reading, &Field::reading) == std::ssize(layout.fields);
  if (channels < 2 || channels > kMostChannels || !are_alike || layout.count_in(block.size()) < 256) return 0;

  const Strangeness strangeness = strangeness_in(block.subspan(layout.head), reading, channels);
  std::pair<int, std::size_t> best{INT32_MAX, 0};
  for (std::size_t first = 0; first < channels; ++first) {
    int bits = 0;
    for (std::size_t i = 0; i < channels; ++i) {
      bits += std::ranges::min(std::span(strangeness[(first + i) % channels]).first(1 + std::min(i, kNear)));
    }
    best = std::min(best, {bits, first * reading.width});
  }
  layout.head = (layout.head + best.second) % layout.record_size();
  return best.second;
}

}  // namespace huff::models::predict
