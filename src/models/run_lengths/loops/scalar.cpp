#include <cstddef>
#include <cstdint>

#include "models/run_lengths/loops/find_marks.hpp"
#include "models/run_lengths/loops/loops.hpp"

namespace huff::models::run_lengths::scalar {
namespace {

struct MarkSteps : portable::MarkByMark {
  static std::uint64_t differences(const std::uint8_t* a, const std::uint8_t* b) {
    constexpr std::uint64_t kLowBits = 0x7F7F'7F7F'7F7F'7F7F;
    constexpr std::uint64_t kGatherTopBits = 0x0002'0408'1020'4081;
    std::uint64_t word = 0;
    for (std::size_t i = 0; i < portable::kPositions; i += 8) {
      const std::uint64_t changed = load_le<std::uint64_t>(a + i) ^ load_le<std::uint64_t>(b + i);
      const std::uint64_t top_if_nonzero = (((changed & kLowBits) + kLowBits) | changed) & ~kLowBits;
      word |= top_if_nonzero * kGatherTopBits >> 56 << i;
    }
    return word;
  }
};

void find_marks(Bytes bytes, Background background, Marks& marks) {
  portable::MarkFinder<MarkSteps>(marks).find(bytes, background);
}

}  // namespace
}  // namespace huff::models::run_lengths::scalar

constexpr huff::models::run_lengths::MarkLoops huff::models::run_lengths::MarkLoops::kScalar{scalar::find_marks};
