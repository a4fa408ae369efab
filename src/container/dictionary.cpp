#include "container/dictionary.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <numeric>
#include <string>
#include <vector>

#include "container/block.hpp"

namespace huff::container {
namespace {

using models::lz::PackingCodes;

// It differs from the magic number of a frame, so that nothing takes a dictionary for a compressed file.
constexpr std::array<std::uint8_t, 8> kDictionaryMagic{0x89, 'H', 'U', 'D', 'I', 'C', 'T', '\n'};
constexpr std::uint8_t kDictionaryVersion = 1;
constexpr std::size_t kCheckedFrom = kDictionaryMagic.size() + sizeof(std::uint64_t);

std::uint64_t hash_of(Bytes bytes) { return kernels::best_kernel().checksum(bytes.data(), bytes.size(), 0); }

std::vector<std::uint8_t> padded(Bytes file) {
  if (file.size() > kLargestDictionary) {
    throw Error(Error::Kind::too_large,
                "a dictionary can have at most " + grouped_digits(kLargestDictionary) + " bytes");
  }
  std::vector<std::uint8_t> copy(file.size() + models::lz::kPrefixMargin);
  std::ranges::copy(file, copy.begin());
  return copy;
}

// A file with most of the magic number is a damaged dictionary. Taken for a plain one, it would work, but badly.
PackingCodes codes_in(Bytes file) try {
  const Bytes start = file.first(std::min(file.size(), kDictionaryMagic.size()));
  const auto right =
      std::inner_product(start.begin(), start.end(), kDictionaryMagic.begin(), 0U, std::plus{}, std::equal_to{});
  PackingCodes codes = PackingCodes::initial();
  if (right < kDictionaryMagic.size() - 1) return codes;
  require(right == kDictionaryMagic.size(), "its magic number is wrong");
  require(file.size() > kCheckedFrom &&
              load_le<std::uint64_t>(&file[kDictionaryMagic.size()]) == hash_of(file.subspan(kCheckedFrom)),
          "checksum mismatch");
  bitio::ByteReader in(file.subspan(kCheckedFrom));
  const std::uint8_t version = in.byte();
  require(version > 0, "its version is 0");
  if (version > kDictionaryVersion) throw too_new("the dictionary has version " + std::to_string(version));
  bitio::BitReader bits(in.sized_bytes());
  codes.read(bits);
  bits.finish();
  return codes;
} catch (const Malformed& error) {
  throw Error(Error::Kind::damaged, std::string("the dictionary is damaged: ") + error.what());
}

}  // namespace

Dictionary::Dictionary(Bytes file)
    : padded_(padded(file)),
      source_(Bytes(padded_).first(file.size())),
      id_(static_cast<DictionaryId>(hash_of(this->file()) % (1U << 8 * kDictionaryIdSize))),
      primer_(this->file(), codes_in(this->file())),
      base_(source_),
      anchors_(base_.anchors(kernels::best_kernel())) {}

std::vector<std::uint8_t> Dictionary::store(const PackingCodes& codes, Bytes contents) {
  std::array<std::uint8_t, PackingCodes::kMostStoredBytes> room{};
  bitio::BitCursor bits(room.data());
  codes.write(PackingCodes::initial(), bits);
  bitio::BackWriter out;
  out.prepend(contents);
  out.prepend_sized(bits.finish());
  out.prepend_byte(kDictionaryVersion);
  std::array<std::uint8_t, sizeof(std::uint64_t)> checksum{};
  store_le(checksum.data(), hash_of(out.written()));
  out.prepend(checksum);
  out.prepend(kDictionaryMagic);
  return {out.written().begin(), out.written().end()};
}

std::string id_text(DictionaryId id) {
  std::string text;
  for (std::size_t digit = 2 * kDictionaryIdSize; digit-- > 0;) text += "0123456789abcdef"[id >> 4 * digit & 0xF];
  return text;
}

}  // namespace huff::container
