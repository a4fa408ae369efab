#include <cstddef>
#include <cstdint>

#include "kernels/neon/vector.hpp"
#include "models/run_lengths/loops/find_marks.hpp"
#include "models/run_lengths/loops/loops.hpp"

namespace huff::models::run_lengths::neon {

using namespace kernels::neon;

namespace {

struct MarkSteps : portable::MarkByMark {
  static std::uint64_t differences(const std::uint8_t* a, const std::uint8_t* b) {
    const auto equal = [&](std::size_t at) { return vceqq_u8(vld1q_u8(a + at), vld1q_u8(b + at)); };
    return ~(std::uint64_t{bits_of(equal(32), equal(48))} << 32 | bits_of(equal(0), equal(16)));
  }
};

void find_marks(Bytes bytes, Background background, Marks& marks) {
  portable::MarkFinder<MarkSteps>(marks).find(bytes, background);
}

}  // namespace
}  // namespace huff::models::run_lengths::neon

constexpr huff::models::run_lengths::MarkLoops huff::models::run_lengths::MarkLoops::kNeon{neon::find_marks};
