#include "models/predict/search/channels.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <optional>
#include <span>
#include <utility>

#include "models/shared/numbers.hpp"
#include "models/shared/roughness.hpp"

namespace huff::models::predict {
namespace {

constexpr std::size_t kMostChannels = 8;
constexpr std::size_t kChannelsBack = 3;

/// For each channel, about what its steps take: alone, and less the steps of each of the channels just before it.
using ChannelDistances = std::array<std::array<Bits, kChannelsBack + 1>, kMostChannels>;

ChannelDistances channel_distances(Bytes records, const Reading& reading, std::size_t channels) {
  const std::size_t record = channels * reading.width;
  const int spare_bits = 64 - 8 * reading.width;
  const auto value_at = [&](const std::uint8_t* place) {
    return static_cast<std::uint64_t>(load_signed(place, reading.width, reading.big_endian)) << spare_bits;
  };
  ChannelDistances distances{};
  for (const std::uint8_t* place : places_in<128>(records.first(records.size() - 3 * record - 8), record)) {
    std::array<std::uint64_t, 2 * kMostChannels> steps{};
    for (std::size_t i = 0; i < 2 * channels; ++i, place += reading.width) {
      steps[i] = value_at(place + record) - value_at(place);
    }
    for (std::size_t i = 0; i < channels; ++i) {
      for (std::size_t back = 0; back <= std::min(kChannelsBack, channels - 1); ++back) {
        const std::uint64_t rest = steps[channels + i] - (back > 0 ? steps[channels + i - back] : 0);
        distances[i][back] += Bits{64 - std::countl_zero(zigzag(rest) >> spare_bits)};
      }
    }
  }
  return distances;
}

}  // namespace

std::optional<std::size_t> hidden_channels(const kernels::Kernel& kernel, Bytes block, std::size_t size) {
  constexpr std::size_t kCycle = 12;  // A multiple of each count of channels that is tried.
  const std::size_t records = Roughness::kWindow / (kCycle * size) * kCycle;  // In a window.
  if (records == 0 || block.size() <= Roughness::kWindow + size) return std::nullopt;
  const Roughness::ByPosition roughness =
      Roughness(kernel, block, size, Roughness::kMostWindows, kCycle * size).by_position(size);

  // More channels differ more by chance: two must by half a bit for each byte, and six by a whole one.
  std::optional<std::size_t> best;
  Bits clearest{static_cast<std::int64_t>(Roughness::kMostWindows * records * size / 8)};
  for (const std::size_t channels : {2U, 3U, 4U, 6U}) {
    std::array<Bits, kCycle> by_channel{};
    for (std::size_t i = 0; i < records; ++i) {
      for (std::size_t byte = 0; byte < size; ++byte) by_channel[i % channels] += Bits{roughness[i * size + byte]};
    }
    const auto [least, most] = std::ranges::minmax(std::span(by_channel).first(channels));
    const auto count = static_cast<std::int64_t>(channels);
    if (const Bits contrast = (most - least) * count / (count + 2); contrast > clearest) {
      best = channels;
      clearest = contrast;
    }
  }
  return best;
}

std::size_t align_channels(Bytes block, Layout& layout) {
  constexpr std::size_t kFewestRecords = 256;
  const std::size_t channels = layout.fields.size();
  const Reading& reading = layout.fields[0].reading;
  const bool are_alike = std::ranges::count(layout.fields, reading, &Field::reading) == std::ssize(layout.fields);
  if (channels < 2 || channels > kMostChannels || !are_alike || layout.count_in(block.size()) < kFewestRecords)
    return 0;

  // A channel can be predicted only from those of its own record.
  const ChannelDistances distances = channel_distances(block.subspan(layout.head), reading, channels);
  std::pair<Bits, std::size_t> best{Bits::unlimited(), 0};
  for (std::size_t first = 0; first < channels; ++first) {
    Bits cost;
    for (std::size_t i = 0; i < channels; ++i) {
      cost += std::ranges::min(std::span(distances[(first + i) % channels]).first(1 + std::min(i, kChannelsBack)));
    }
    best = std::min(best, {cost, first * reading.width});
  }
  layout.head = (layout.head + best.second) % layout.record_size();
  return best.second;
}

}  // namespace huff::models::predict
