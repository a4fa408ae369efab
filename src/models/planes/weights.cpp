// The weights of a network are floats of moderate size, whose signs and digits are noise.
#include <algorithm>
#include <array>
#include <bitset>
#include <cstddef>
#include <cstdint>
#include <optional>

#include "models/planes/model.hpp"
#include "models/shared/matches.hpp"
#include "models/shared/ratios.hpp"
#include "models/shared/repeats.hpp"

namespace huff::models {
namespace {

constexpr std::size_t kWord = sizeof(std::uint32_t);
constexpr std::size_t kWordsSeen = QuickSample::kWindows * QuickSample::kWindow / kWord;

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

std::optional<PlanesModel> PlanesModel::recognise(const QuickSample& sample, const Level& /*level*/,
                                                  const Workspace& work) {
  if (sample.bytes.size() < kWordsSeen * kWord) return std::nullopt;
  if (sample.entropy < Bits::of_bytes(sample.block.size()) * 11 / 16) return std::nullopt;
  std::array<bool, kWord> tops{};
  for (std::size_t column = 0; column < kWord; ++column) tops[column] = holds_exponents(sample.bytes, column);
  const auto first = static_cast<std::size_t>(std::ranges::find(tops, true) - tops.begin());
  const auto count = std::ranges::count(tops, true);
  if (count != 1 && !(count == 2 && first < 2 && tops[first + 2])) return std::nullopt;

  const std::uint8_t width = count == 1 ? 4 : 2;
  const std::size_t head = (first + 1) % width;
  if (are_rounded(sample.bytes, head, width) || Repeats::of_any_size(sample.block, work.arena).are_seen())
    return std::nullopt;
  return PlanesModel{{.width = width, .floating = true}, head, 1, true, true};
}

}  // namespace huff::models
