#include "kernels/checksum.hpp"
#include "kernels/portable/estimate.hpp"
#include "kernels/scalar/scalar.hpp"

namespace huff::kernels::scalar {

constexpr Kernel kKernel{
    .name = "scalar",
    .is_supported = [] { return true; },
    .count = count,
    .estimate_bits = [](const Histogram& counts) { return portable::estimate_bits(counts); },
    .encode_bytes = encode_bytes,
    .decode_bytes = decode_bytes,
    .encode_wide = encode_wide,
    .decode_wide = decode_wide,
    .encode_strand = encode_strand,
    .decode_strands = decode_strands,
    .split_planes = split_planes,
    .join_planes = join_planes,
    .roughness = roughness,
    .find_marks = find_marks,
    .sequences = kSequenceLoops,
    .prediction = kPredictionLoops,
    .checksum = checksum_scalar,
};

}  // namespace huff::kernels::scalar
