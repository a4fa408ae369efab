#include "models/columns/read/lists.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <span>
#include <utility>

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

/// Returns the largest.
template <class Wide>
std::uint8_t widen(Bytes bytes, std::span<Wide> wide) {
  std::uint8_t largest = 0;
  for (const std::uint8_t byte : bytes) largest = std::max(largest, byte);
  std::ranges::copy(bytes, wide.begin());
  return largest;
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

Bytes ListReader::read_with_slack(std::size_t size) {
  const MutableBytes bytes = arena().take(size + kTextSlack);
  std::ranges::fill(bytes.subspan(size), 0);
  read_bytes(bytes.first(size));
  return bytes.first(size);
}

// Most symbols stand for themselves. So all are widened at once, and only the large ones are then visited.
std::size_t ListReader::read_indices(std::span<std::uint16_t> indices) {
  const Arena::Scope scope(arena());
  const std::uint8_t last_direct = in_.byte();
  const Bytes symbols = read_with_slack(indices.size());
  std::size_t largest = widen(symbols, indices);
  if (last_direct == 0xFF) return largest;

  const std::uint32_t direct = last_direct + 1U;
  const Bitmap large(symbols, ByteClass::from(static_cast<std::uint8_t>(direct)), {decoding_.kernel, arena()});
  const MutableBytes low_bytes = arena().take(large.count_before(symbols.size()));
  read_bytes(low_bytes);
  Bitmap::Cursor cursor(large, 0);
  for (const std::uint8_t low : low_bytes) {
    std::uint16_t& index = indices[cursor.next()];
    const std::size_t whole = direct + 256 * (index - direct) + low;
    largest = std::max(largest, whole);
    index = static_cast<std::uint16_t>(whole);
  }
  return largest;
}

void ListReader::read_integers(std::span<std::uint64_t> integers) {
  const Arena::Scope scope(arena());
  const Bytes classes = read_with_slack(integers.size());
  const Bytes stored = in_.sized_bytes();
  decoding_.note_plain(stored.size());
  const std::uint8_t largest = widen(classes, integers);
  require(largest < IntegerClass::kCount, "an integer has an unknown class");

  std::size_t position = 0;
  if (largest >= IntegerClass::kDirect) {
    constexpr std::size_t kSlack = 16;
    const MutableBytes extra = arena().take(stored.size() + kSlack);
    std::fill_n(std::ranges::copy(stored, extra.begin()).out, kSlack, 0);
    constexpr ByteClass kWithExtraBits = ByteClass::from(IntegerClass::kDirect);
    Bitmap::Cursor cursor(Bitmap(classes, kWithExtraBits, {decoding_.kernel, arena()}), 0);
    for (std::size_t i = cursor.next(); i < integers.size(); i = cursor.next()) {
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
  return read_with_slack(size);
}

Strings ListReader::read_strings(std::size_t count) {
  const std::uint8_t flags = in_.byte();
  require(flags < (is_model_14() ? 2 * kHasPrefixes : kHasPrefixes), "its strings end in no known way");
  const auto ends = static_cast<Ends>(flags % kHasPrefixes);
  const std::span<Reference> references = arena().take<Reference>(count);
  if (flags < kHasPrefixes) return read_ended_strings(ends, references);

  const Bytes prefixes = read_with_slack(count);
  const Strings rests = read_ended_strings(ends, references);
  std::size_t size = 0;
  for (std::size_t i = 0; i < count; ++i) size += prefixes[i] + rests[i].size();
  require(size <= prefixed_left_, "its text is too long");
  prefixed_left_ -= size;
  std::uint8_t* const text = arena().take(size + kTextSlack).data();
  ReferenceMaker maker(arena(), size);
  const auto copy_widely = [](const std::uint8_t* from, std::size_t bytes, std::uint8_t* to) {
    std::array<std::uint8_t, 32> chunk;  // The two may overlap.
    std::size_t done = 0;
    do {
      std::memcpy(chunk.data(), from + done, chunk.size());
      std::memcpy(to + done, chunk.data(), chunk.size());
    } while ((done += chunk.size()) < bytes);
  };
  for (std::size_t i = 0, last = 0, start = 0; i < count; ++i) {
    const Bytes rest = rests[i];
    require(prefixes[i] <= start - last, "a prefix is longer than the string before");
    copy_widely(text + last, prefixes[i], text + start);
    copy_widely(rest.data(), rest.size(), text + start + prefixes[i]);
    references[i] = maker.to(start, prefixes[i] + rest.size());
    last = std::exchange(start, start + prefixes[i] + rest.size());
  }
  return {text, references.data(), maker.long_values()};
}

Strings ListReader::read_ended_strings(Ends ends, std::span<Reference> references) {
  const std::size_t count = references.size();
  if (ends == Ends::terminator) {
    const ByteClass terminator = ByteClass::of(in_.byte());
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
