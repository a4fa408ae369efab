#include <cstddef>
#include <cstdint>

#include "kernels/checksum.hpp"
#include "kernels/neon/sequence_steps.hpp"
#include "kernels/portable/estimate.hpp"
#include "kernels/portable/find_marks.hpp"
#include "kernels/portable/lz/loops.hpp"
#include "kernels/portable/planes.hpp"
#include "kernels/portable/running_sums.hpp"
#include "kernels/scalar/scalar.hpp"

namespace huff::kernels::neon {
namespace {

struct MarkSteps : portable::MarkByMark {
  static std::uint64_t differences(const std::uint8_t* a, const std::uint8_t* b) {
    const auto equal = [&](std::size_t at) { return vceqq_u8(vld1q_u8(a + at), vld1q_u8(b + at)); };
    return ~(std::uint64_t{bits_of(equal(32), equal(48))} << 32 | bits_of(equal(0), equal(16)));
  }
};

struct Shuffle {
  static uint8x16_t bytes(uint8x16_t from, uint8x16_t indices) { return vqtbl1q_u8(from, indices); }
};

void find_marks(Bytes bytes, Background background, Marks& marks) {
  portable::MarkFinder<MarkSteps>(marks).find(bytes, background);
}

constexpr SequenceLoops kSequenceLoops = portable::sequence_loops<scalar::Compiled, SequenceSteps>();

}  // namespace

constexpr Kernel kKernel{
    .name = "neon",
    .is_supported = [] { return true; },
    .count = scalar::count,
    .estimate_bits = scalar::Compiled<portable::estimate_bits>::run,
    .encode_bytes = encode_bytes,
    .decode_bytes = decode_bytes,
    .encode_wide = encode_wide,
    .decode_wide = decode_wide,
    .encode_strand = scalar::encode_strand,
    .decode_strands = scalar::decode_strands,
    .split_planes = scalar::split_planes,
    .join_planes = scalar::Compiled<portable::join_planes<portable::ShuffledSums<Shuffle>>>::run,
    .roughness = scalar::roughness,
    .find_marks = find_marks,
    .sequences = kSequenceLoops,
    .prediction = scalar::kPredictionLoops,
    .checksum = checksum_scalar,
};

}  // namespace huff::kernels::neon
