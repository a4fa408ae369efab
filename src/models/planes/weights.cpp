// The weights of a network are floats of moderate size, whose signs and digits are noise.
#include <algorithm>
#include <array>
#include <bitset>
#include <cstddef>
#include <cstdint>
#include <optional>

#include "models/planes/search.hpp"
#include "models/shared/matches.hpp"
#include "models/shared/ratios.hpp"
#include "platform/scale.hpp"

namespace huff::models {
namespace {

constexpr std::size_t kWord = sizeof(std::uint32_t);
constexpr std::size_t kWordsSeen = 256;

/// Whether that byte of each word is the top of such a float: of 16 bits in either form, or of 32.
bool holds_exponents(Bytes words, std::size_t column) {
  constexpr std::uint8_t kLeast = 0x10;
  constexpr std::uint8_t kMost = 0x47;
  std::size_t moderate = 0;
  std::size_t sign_changes = 0;
  for (std::size_t i = column + kWord; i < words.size(); i += kWord) {
    moderate += static_cast<std::uint8_t>((words[i] & 0x7F) - kLeast) <= kMost - kLeast;
    sign_changes += static_cast<std::size_t>((words[i] ^ words[i - kWord]) >> 7);
  }
  return moderate > kWordsSeen * 15 / 16 && sign_changes > kWordsSeen / 4;
}

/// Whether they take few values, or are decimals: other models make much more of those.
bool are_rounded(Bytes words, std::size_t head, std::size_t width) {
  constexpr int kHashBits = 13;
  std::array<std::int64_t, kWordsSeen / 2> values;
  std::bitset<1 << kHashBits> seen;
  for (std::size_t i = 0; i < values.size(); ++i) {
    const std::uint32_t value = load_le<std::uint32_t>(&words[2 * kWord * i + head]) << 8 * (kWord - width);
    values[i] = static_cast<std::int32_t>(value);
    seen.set(static_cast<std::size_t>(value * kHashFactor >> (64 - kHashBits)));
  }
  return values.size() - seen.count() > (width == 2 ? 24U : 6U) || (width == kWord && find_ratios(values, width));
}

}  // namespace

std::optional<PlanesModel> recognise_weights(const Workspace& work, const Statistics& statistics) {
  const Bytes sample = statistics.sample.bytes();
  if (sample.size() < kWordsSeen * kWord) return std::nullopt;
  if (statistics.as_bytes < Bits::of_bytes(statistics.range().size()) * 11 / 16) return std::nullopt;
  // Runs of 8 words from all over the sample.
  std::array<std::uint8_t, kWordsSeen * kWord> words;
  constexpr std::size_t kRun = 8 * kWord;
  const std::size_t stride = sample.size() / words.size() * kRun;
  for (std::size_t i = 0; i < words.size() / kRun; ++i) std::copy_n(&sample[i * stride], kRun, &words[i * kRun]);

  std::array<bool, kWord> tops{};
  for (std::size_t column = 0; column < kWord; ++column) tops[column] = holds_exponents(words, column);
  const auto first = static_cast<std::size_t>(std::ranges::find(tops, true) - tops.begin());
  const auto count = std::ranges::count(tops, true);
  if (count != 1 && !(count == 2 && first < 2 && tops[first + 2])) return std::nullopt;

  const std::uint8_t width = count == 1 ? 4 : 2;
  const std::size_t head = (first + 1) % width;
  if (are_rounded(words, head, width)) return std::nullopt;
  PlanesModel plan{{.width = width, .floating = true}, head, 1, true, true};
  if (statistics.range().size() <= scaled(256 << 10, 2048)) return plan;

  // The top bytes do not show the byte order. The wrong one costs up to 5%, and only a long range has time to find out.
  plan.has_many_lanes = false;
  PlanesModel big_endian = plan;
  big_endian.layout.big_endian = true;
  big_endian.head = first % width;
  const Bits to_beat = plane_bits(work, statistics.sample, plan) * percent(99);
  return plane_bits(work, statistics.sample, big_endian) < to_beat ? big_endian : plan;
}

}  // namespace huff::models
