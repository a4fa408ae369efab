// The steps that the loops are built from, byte by byte. They are the definition of what avx2.cpp does.
#include "kernels/scalar/scalar.hpp"

#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <span>

#include "models/columns/loops/assemble.hpp"
#include "models/columns/loops/integers.hpp"
#include "models/columns/loops/parse.hpp"
#include "models/columns/loops/print.hpp"

namespace huff::models::columns {
namespace {

struct PlainTextSteps {
  using Text = std::array<std::uint8_t, kLongestNumber>;

  struct Blanked {
    Text text;
    std::uint32_t digit_places;
  };

  static Blanked blank_digits(const std::uint8_t* value, std::uint32_t size) {
    Blanked blanked{};
    for (std::uint32_t i = 0; i < size; ++i) {
      const bool is_digit = static_cast<std::uint8_t>(value[i] - '0') <= 9;
      blanked.text[i] = is_digit ? '0' : value[i];
      blanked.digit_places |= std::uint32_t{is_digit} << i;
    }
    return blanked;
  }

  static std::uint64_t first_eight(const Text& text) { return load_le<std::uint64_t>(text.data()); }
  static bool is_equal(const Text& text, const std::uint8_t* other) {
    return std::memcmp(text.data(), other, text.size()) == 0;
  }

  static std::uint64_t gather_digits(const std::uint8_t* value, const std::array<Shuffle, 2>& gather) {
    std::uint64_t integer = 0;
    for (std::size_t digit = 0; digit < 16; ++digit) {
      const std::size_t low = gather[0][15 - digit];
      const std::size_t high = gather[1][15 - digit];
      if ((low & high) == kNoPlace) break;
      integer += (value[low != kNoPlace ? low : 16 + high] & 0xFU) * kPowersOfTen[digit];
    }
    return integer;
  }

  /// A bit for each of 16 digits that is not 0. A carry marks each, and the multiplication gathers the marks.
  static std::uint32_t nonzero_digits(const std::uint8_t* digits) {
    const auto of_eight = [](const std::uint8_t* eight) {
      constexpr std::uint64_t kEach = 0x0101'0101'0101'0101;
      const std::uint64_t marks = ((load_le<std::uint64_t>(eight) & 0xF * kEach) + 0x7F * kEach) >> 7 & kEach;
      return static_cast<std::uint32_t>(marks * 0x0102'0408'1020'4080 >> 56);
    };
    return of_eight(digits) | of_eight(digits + 8) << 8;
  }

  /// Each of 16 bytes is that of the background, or else the digit that the shuffle picks.
  static void place_digits(const std::uint8_t* digits, const std::uint8_t* shuffle, const std::uint8_t* background,
                           std::uint8_t* out) {
    for (std::size_t i = 0; i < 16; ++i) out[i] = shuffle[i] < kNoPlace ? digits[shuffle[i]] : background[i];
  }

  static void copy_32(const std::uint8_t* from, std::uint8_t* to) { std::memcpy(to, from, 32); }
};

void find_bytes_plainly(const std::uint8_t* text, const ByteClass& wanted, std::span<std::uint64_t> bits) {
  std::array<std::uint8_t, 256> is_wanted;
  for (std::size_t i = 0; i < is_wanted.size(); ++i) is_wanted[i] = wanted.has(static_cast<std::uint8_t>(i)) ? 1 : 0;
  for (std::uint64_t& word : bits) {
    std::uint64_t found = 0;
#pragma GCC unroll 64
    for (std::size_t i = 64; i-- > 0;) found = 2 * found + is_wanted[text[i]];
    word = found;
    text += 64;
  }
}

}  // namespace

constexpr ScanLoops ScanLoops::kScalar{find_bytes_plainly, kernels::scalar::Compiled<portable::list_bits>::run};

constexpr TextLoops TextLoops::kScalar{
    kernels::scalar::Compiled<portable::parse_numbers<PlainTextSteps>>::run,
    kernels::scalar::Compiled<portable::unfold_residuals>::run,
    kernels::scalar::Compiled<portable::distances_from_middle>::run,
    kernels::scalar::Compiled<portable::print_numbers<PlainTextSteps>>::run,
    kernels::scalar::Compiled<portable::assemble<PlainTextSteps>>::run,
};

}  // namespace huff::models::columns
