#include "container/settings.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <stdexcept>
#include <variant>

#include "choice/encoder.hpp"
#include "container/content_cut.hpp"
#include "container/parity/writer.hpp"

namespace huff::container {

void Settings::check() const {
  models::check(method);
  if (fast_decode && std::holds_alternative<BlockSorting>(method))
    throw std::invalid_argument("fast_decode does not go with block sorting");
  models::check_range("parity", parity, 0, kMostParity);
  if (reach_log != 0) models::check_range("reach_log, if it is not 0,", reach_log, kMinReachLog, kMaxReachLog);
  if ((reach_log != 0 || base != nullptr) && stands_alone()) {
    throw std::invalid_argument("reach_log and patch_from do not go with a named method, independent or rsyncable");
  }
  if (dictionary != nullptr && !makes_chains()) {
    throw std::invalid_argument("a dictionary does not go with a named method, independent, rsyncable or patch_from");
  }
}

bool Settings::stands_alone() const { return independent || rsyncable || !std::holds_alternative<Automatic>(method); }

bool Settings::takes_far_copies() const {
  return reach_log != 0 || base_or_dictionary() != nullptr ||
         (models::level_of(method).choice.takes_far_copies && !stands_alone());
}

bool Settings::verifies() const { return verify.value_or(models::level_of(method).number >= kFirstVerifiedLevel); }

// Pieces that are cut by their contents vary in size. They may be larger, so that on average they are not much smaller.
std::size_t Settings::largest_piece() const {
  const std::size_t usual = choice::piece_size(method);
  return rsyncable && models::is_long_range(method) ? std::min(usual / 2 * 3, kMaxBlockSize) : usual;
}

// At worst each section of the input is one stored block. A cut by contents adds a section and a marker. With a
// dictionary, the first piece has a chain marker and the last may have another.
std::size_t Settings::bound_for(std::size_t size) const noexcept {
  const std::size_t sections = size / models::kLargestSection + (size % models::kLargestSection != 0 ? 1 : 0);
  const std::size_t cuts = rsyncable ? kShortestCutIn * sections : 0;
  const std::size_t markers = cuts + (reach_log != 0 || base != nullptr ? 1 : 0) + (dictionary != nullptr ? 2 : 0);
  const std::size_t framing =
      kFrameHeaderSize + (sections + cuts) * BlockHeader::kSize + markers * Marker::kLargestSize + kEndMarkerSize;
  const auto plus = [](std::size_t a, std::uint64_t b) {
    return a + static_cast<std::size_t>(std::min<std::uint64_t>(b, SIZE_MAX - a));
  };
  const std::size_t plain = plus(size, framing);
  return parity > 0 ? plus(plain, parity::most_parity_for(plain, std::min(parity, kMostParity))) : plain;
}

MemoryNeed Settings::memory() const {
  const std::uint64_t piece = std::max(choice::piece_size(method), 2 * models::kLargestSection);
  const std::uint64_t resident =
      piece * (5 + 3 * piece / models::kLargestSection);  // Larger pieces have deeper searches.
  return {resident, 4 * resident};
}

std::uint64_t Settings::shared_memory() const {
  constexpr std::uint64_t kTableOfABase = 32 << 20;
  const std::uint64_t reach =
      takes_far_copies() ? std::uint64_t{1} << (reach_log != 0 ? reach_log : kDefaultReachLog) : 0;
  return reach + reach / 8 + (base != nullptr ? kTableOfABase : 0) + (parity > 0 ? parity::kLargestData : 0);
}

}  // namespace huff::container
