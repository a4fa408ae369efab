#include "kernels/scalar/scalar.hpp"

#include <bit>
#include <cstddef>
#include <cstdint>

#include "models/far_copies/loops/portable.hpp"

namespace huff::models::far_copies {
namespace {

struct PlainMarkSteps {
  static constexpr std::size_t kVectorSize = 16;

  static std::size_t first_set(const std::uint8_t* flags) {
    std::size_t first = kRow;
    for (std::size_t at = kRow; at > 0; at -= 8) {
      const auto word = load_le<std::uint64_t>(flags + at - 8);
      first = word != 0 ? at - 8 + static_cast<std::size_t>(std::countr_zero(word)) / 8 : first;
    }
    return first;
  }
};

}  // namespace

constexpr AnchorLoops AnchorLoops::kScalar{kernels::scalar::Compiled<portable::find_marked<PlainMarkSteps>>::run};

}  // namespace huff::models::far_copies
