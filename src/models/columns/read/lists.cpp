#include "models/columns/read/lists.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>

#include "coder/short_stream.hpp"
#include "models/columns/bitmap.hpp"

// A list of bytes may be a child block of this model again.
// NOLINTBEGIN(misc-no-recursion)
namespace huff::models::columns {
namespace {

/// The `count` bits from `position` on, the first lowest. Eight more bytes must follow them.
std::uint64_t bits_at(const std::uint8_t* bytes, std::size_t position, std::uint32_t count) {
  constexpr std::uint32_t kInOneLoad = 56;
  std::uint64_t bits = load_le<std::uint64_t>(bytes + position / 8) >> position % 8;
  if (count > kInOneLoad) [[unlikely]] {
    bits |= std::uint64_t{bytes[position / 8 + 8]} << 1 << (63 - position % 8);
  }
  return bits & ~(~std::uint64_t{0} << count);
}

}  // namespace

std::uint64_t ListReader::read_wide_number() {
  const Bytes bytes = in_.sized_bytes();
  require(bytes.size() <= sizeof(std::uint64_t), "a number is longer than eight bytes");
  std::uint64_t number = 0;
  for (std::size_t i = bytes.size(); i-- > 0;) number = number << 8 | bytes[i];
  return number;
}

void ListReader::read_bytes(MutableBytes bytes) {
  if (bitio::ByteReader(in_).byte() == kChildFollows) {
    in_.byte();
    return children_.read(in_, bytes);
  }
  const Arena::Scope scope(arena());
  require(coder::open_any_stream(decoding_, in_, bytes.size()).read(bytes) == bytes.size(),
          "a stream is too short for its block");
}

std::size_t ListReader::read_indices(std::span<std::uint16_t> indices) {
  const Arena::Scope scope(arena());
  const std::uint8_t last_direct = in_.byte();
  const MutableBytes symbols = arena().take(indices.size());
  read_bytes(symbols);
  if (last_direct == 0xFF) {
    std::uint8_t largest = 0;
    for (const std::uint8_t symbol : symbols) largest = std::max(largest, symbol);
    std::ranges::copy(symbols, indices.begin());
    return largest;
  }

  std::uint32_t with_low_byte = 0;
  for (const std::uint8_t symbol : symbols) with_low_byte += symbol > last_direct;
  const MutableBytes low_bytes = arena().take(with_low_byte + 1);
  low_bytes.back() = 0;
  read_bytes(low_bytes.first(with_low_byte));
  const std::uint32_t direct = last_direct + 1U;
  const std::uint8_t* low = low_bytes.data();
  std::uint32_t largest = 0;
  for (std::size_t i = 0; i < indices.size(); ++i) {
    const std::uint32_t symbol = symbols[i];
    const std::uint32_t is_large = symbol >= direct;
    const std::uint32_t index = symbol + ((255 * (symbol - direct) + *low) & (0 - is_large));
    low += is_large;
    largest = std::max(largest, index);
    indices[i] = static_cast<std::uint16_t>(index);
  }
  return largest;
}

void ListReader::read_integers(std::span<std::uint64_t> integers) {
  const Arena::Scope scope(arena());
  const MutableBytes classes = arena().take(integers.size());
  read_bytes(classes);
  const Bytes stored = in_.sized_bytes();
  if (decoding_.audit != nullptr) decoding_.audit->plain_bits(8 * std::uint64_t{stored.size()});
  std::uint8_t largest = 0;
  for (const std::uint8_t one : classes) largest = std::max(largest, one);
  require(largest < IntegerClass::kCount, "an integer has an unknown class");

  std::size_t position = 0;
  if (largest < IntegerClass::kDirect) {
    std::ranges::copy(classes, integers.begin());
  } else {
    constexpr std::size_t kSlack = 16;
    const MutableBytes extra = arena().take(stored.size() + kSlack);
    std::fill_n(std::ranges::copy(stored, extra.begin()).out, kSlack, 0);
    for (std::size_t i = 0; i < integers.size(); ++i) {
      const auto [least, extra_bits] = kIntegerClasses[classes[i]];
      integers[i] = least + bits_at(extra.data(), position, extra_bits);
      position += extra_bits;
      require(position <= 8 * stored.size(), "the extra bits of its integers end too early");
    }
  }
  const std::size_t spare = 8 * stored.size() - position;
  require(spare < 8 && (spare == 0 || stored.back() >> (8 - spare) == 0), "extra bits are left over");
}

Bytes ListReader::read_text(std::size_t size) {
  require(size <= std::min(text_left_, kLargestText), "its text is too long");
  text_left_ -= size;
  const MutableBytes text = arena().take(size + kTextSlack);
  std::ranges::fill(text.subspan(size), 0);
  read_bytes(text.first(size));
  return text.first(size);
}

Strings ListReader::read_strings(std::size_t count) {
  const auto ends = static_cast<Ends>(in_.byte());
  require(ends <= Ends::lengths, "its strings end in no known way");
  const std::span<Reference> references = arena().take<Reference>(count);
  if (ends == Ends::terminator) {
    ByteClass terminator;
    terminator.add(in_.byte());
    const Bytes text = read_text(in_.varint());
    ReferenceMaker maker(arena(), text.size());
    const Arena::Scope scope(arena());
    Bitmap::Cursor cursor(Bitmap(text, terminator, {decoding_.kernel, arena()}), 0);
    std::size_t start = 0;
    for (Reference& reference : references) {
      const std::size_t end = cursor.next();
      require(end < text.size(), "its text has too few strings");
      reference = maker.to(start, end - start);
      start = end + 1;
    }
    require(start == text.size(), "its text has too many strings");
    return {text.data(), references.data(), maker.long_values()};
  }

  // The lengths wait in the references, so that their wide copies do not stay in the arena below the text.
  std::size_t size = 0;
  {
    const Arena::Scope scope(arena());
    const std::span<std::uint64_t> lengths = arena().take<std::uint64_t>(count);
    read_integers(lengths);
    for (std::size_t i = 0; i < count; ++i) {
      require(lengths[i] <= kLargestText - size, "its text is too long");
      references[i].bits = static_cast<std::uint32_t>(lengths[i]);
      size += references[i].bits;
    }
  }
  const Bytes text = read_text(size);
  ReferenceMaker maker(arena(), size);
  std::size_t start = 0;
  for (Reference& reference : references) {
    const std::size_t length = reference.bits;
    reference = maker.to(start, length);
    start += length;
  }
  return {text.data(), references.data(), maker.long_values()};
}

}  // namespace huff::models::columns
// NOLINTEND(misc-no-recursion)
