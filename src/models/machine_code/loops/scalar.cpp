#include "kernels/scalar/scalar.hpp"

#include <cstddef>
#include <cstdint>

#include "models/machine_code/loops/loops.hpp"
#include "models/machine_code/loops/portable.hpp"

namespace huff::models::machine_code {
namespace {

struct PortableSteps {
  static constexpr std::size_t kVectorSize = 16;

  /// Each byte is all zeros or all ones. So it can keep a bit of its own, and a multiplication sums eight of them.
  static std::uint64_t top_bits(const std::uint8_t* flags) {
    std::uint64_t bits = 0;
    for (std::size_t i = 0; i < x86::kRow; i += 8) {
      bits |= (load_le<std::uint64_t>(flags + i) & 0x8040'2010'0804'0201) * 0x0101'0101'0101'0101 >> 56 << i;
    }
    return bits;
  }

  static std::uint32_t lowest_one(std::uint64_t bits) {
    return static_cast<std::uint32_t>(__builtin_ctzll(bits | std::uint64_t{1} << 63));
  }
};

}  // namespace

constexpr CodeLoops CodeLoops::kScalar{
    kernels::scalar::Compiled<portable::make_absolute<PortableSteps>>::run,
    kernels::scalar::Compiled<portable::make_relative<PortableSteps>>::run,
};

}  // namespace huff::models::machine_code
