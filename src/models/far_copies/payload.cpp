#include "models/far_copies/payload.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <span>
#include <string>
#include <utility>

#include "bitio/bit_reader.hpp"
#include "bitio/bit_writer.hpp"
#include "coder/short_stream.hpp"
#include "huff/limits.hpp"
#include "models/far_copies/prefixed.hpp"
#include "models/list.hpp"

namespace huff::models::far_copies {
namespace {

/// A copy is three numbers: the gap before it, its length, and the change of its distance.
constexpr std::size_t kFields = 3;

// A number is a class and extra bits. Below kDirect it is its own class, and from there on each doubling has four.
constexpr std::uint64_t kDirect = 8;
constexpr std::uint8_t kLastClass = 227;  // No number reaches 2^58.

std::uint8_t put_number(std::uint64_t number, bitio::BitWriter& extra) {
  if (number < kDirect) return static_cast<std::uint8_t>(number);
  const int bits = 61 - std::countl_zero(number);
  const std::uint64_t low = number & ~(~std::uint64_t{0} << bits);
  if (bits > 32) extra.bits(static_cast<std::uint32_t>(low >> 32), bits - 32);
  extra.bits(static_cast<std::uint32_t>(low), std::min(bits, 32));
  return static_cast<std::uint8_t>(4 * static_cast<std::uint64_t>(bits) + (number >> bits));
}

std::uint64_t take_number(std::uint8_t its_class, bitio::BitReader& extra) {
  if (its_class < kDirect) return its_class;
  require(its_class <= kLastClass, "a copy has a number of an unknown class");
  const int bits = its_class / 4 - 1;
  const std::uint64_t high = bits > 32 ? extra.bits(bits - 32) : 0;
  return std::uint64_t{4U + its_class % 4U} << bits | high << 32 | extra.bits(std::min(bits, 32));
}

std::size_t read_rest_size(bitio::ByteReader& in, std::size_t size, const Bounds& bounds) {
  const std::size_t rest_size = Head::read_count(in, bounds);
  require(rest_size < size, "it has no copies");
  return rest_size;
}

/// Calls `visit(header, payload, start)` for the children, which hold `rest_size` bytes in all.
template <class Visit>
void for_each_child(bitio::ByteReader& in, std::size_t rest_size, bool is_extensible, Visit visit) {
  for (std::size_t start = 0; start < rest_size;) {
    const ChildHeader child = ChildHeader::read(in, is_extensible);
    require(child.size <= rest_size - start, "its child blocks are too large");
    visit(child, in.bytes(child.payload_size), start);
    start += child.size;
  }
}

std::span<const Copy> read_copies(const coder::Decoding& decoding, bitio::ByteReader& in, std::size_t size,
                                  std::size_t rest_size, const Bounds& bounds) {
  const std::size_t count = in.varint();
  require(count <= (size - rest_size) / kShortestCopy, "it has too many copies");
  const std::span<Copy> copies = decoding.arena.take<Copy>(count);
  const Arena::Scope scope(decoding.arena);
  std::array<MutableBytes, kFields> classes;
  for (MutableBytes& field : classes) {
    field = decoding.arena.take(count);
    require(coder::open_any_stream(decoding, in, count).read(field) == count, "a stream is too short for its block");
  }
  const Bytes stored = in.sized_bytes();
  require(in.remaining() == 0, "bytes are left over");
  decoding.note_plain(stored.size());

  bitio::BitReader extra(stored);
  std::uint64_t end = 0;
  std::uint64_t copied = 0;
  std::int64_t distance = 0;
  for (std::size_t i = 0; i < count; ++i) {
    const std::uint64_t start = end + take_number(classes[0][i], extra);
    const std::uint64_t length = kShortestCopy + take_number(classes[1][i], extra);
    const auto change = static_cast<std::int64_t>(take_number(classes[2][i], extra));
    distance += change % 2 == 0 ? change / 2 : -(change + 1) / 2;
    end = start + length;
    copied += length;
    require(end <= size, "a copy runs past the end of the block");
    const Position last = bounds.range_for(bounds.position + static_cast<Position>(start), distance).end;
    require(bounds.position + static_cast<Position>(end) <= last, "a copy comes from outside its reach or its group");
    copies[i] = {static_cast<std::uint32_t>(start), static_cast<std::uint32_t>(length), distance};
  }
  extra.finish();
  require(copied + rest_size == size, "its copies and children do not make its size");
  return copies;
}

void perform(const Copy& copy, MutableBytes block, Position position, Past& past) {
  std::size_t at = copy.start;
  while (at < copy.end() && copy.distance > static_cast<std::int64_t>(at)) {
    const std::int64_t before = copy.distance - static_cast<std::int64_t>(at);
    const auto left = static_cast<std::int64_t>(copy.end() - at);
    const Bytes source = past.view(position - before, static_cast<std::size_t>(std::min(before, left)));
    require(!source.empty(), "it takes copies from a block that is damaged");
    std::ranges::copy(source, &block[at]);
    at += source.size();
  }
  // A copy may overlap its source. What has been copied then repeats, so each step can take twice as much.
  for (const std::size_t from = at - static_cast<std::size_t>(copy.distance); at < copy.end();) {
    const std::size_t count = std::min(copy.end() - at, at - from);
    std::memcpy(&block[at], &block[from], count);
    at += count;
  }
}

}  // namespace

Head Head::read(bitio::ByteReader& in) {
  const Head head{static_cast<Position>(in.wide_varint()), in.byte(), in.varint()};
  require(head.reach_log >= kMinReachLog && head.reach_log <= kMaxReachLog, "its reach is out of range");
  return head;
}

std::size_t Head::read_count(bitio::ByteReader& in, const Bounds& bounds) {
  const Head head = read(in);
  require(head.position == bounds.position, "it belongs at another position");
  require(head.reach_log == bounds.reach_log, "its reach is not that of its frame");
  return head.count;
}

void Head::prepend(bitio::BackWriter& out) const {
  out.prepend_varint(count);
  out.prepend_byte(static_cast<std::uint8_t>(reach_log));
  out.prepend_varint(static_cast<std::uint64_t>(position));
}

void prepend_copies(std::span<const Copy> copies, const Workspace& work, bitio::BackWriter& out) {
  const Arena::Scope scope(work.arena);
  std::array<MutableBytes, kFields> classes;
  for (MutableBytes& field : classes) field = work.arena.take(copies.size());
  bitio::BitWriter extra(work.arena);
  Copy last{};
  for (std::size_t i = 0; i < copies.size(); last = copies[i++]) {
    const std::int64_t change = copies[i].distance - last.distance;
    classes[0][i] = put_number(copies[i].start - last.end(), extra);
    classes[1][i] = put_number(copies[i].length - kShortestCopy, extra);
    classes[2][i] = put_number(static_cast<std::uint64_t>(change >= 0 ? 2 * change : -2 * change - 1), extra);
  }
  out.prepend_sized(extra.finish());
  for (std::size_t field = kFields; field-- > 0;) prepend_one_of_many(work, classes[field], {}, out);
  out.prepend_varint(copies.size());
}

Bytes gather_rest(Bytes block, std::span<const Copy> copies, Arena& arena) {
  const MutableBytes room = arena.take(block.size() - bytes_in(copies));
  auto next = room.begin();
  std::size_t done = 0;
  for (const Copy& copy : copies) {
    next = std::ranges::copy(block.first(copy.start).subspan(std::exchange(done, copy.end())), next).out;
  }
  return {room.begin(), std::ranges::copy(block.subspan(done), next).out};
}

std::span<const Extent> sources_in(const coder::Decoding& decoding, Number model, Bytes payload, std::size_t size,
                                   const Bounds& bounds) {
  bitio::ByteReader in(payload);
  if (model == kPrefixedBlock) return prefix_of(in, size, bounds, decoding.arena);
  const std::size_t rest_size = read_rest_size(in, size, bounds);
  for_each_child(in, rest_size, is_extensible(model), [](const ChildHeader&, Bytes, std::size_t) {});
  const std::span<const Copy> copies = read_copies(decoding, in, size, rest_size, bounds);
  const std::span<Extent> sources = decoding.arena.take<Extent>(copies.size());
  std::size_t count = 0;
  for (const auto [start, length, distance] : copies) {
    const Position first = bounds.position + start - distance;
    if (first < bounds.position) sources[count++] = {first, std::min(first + length, bounds.position)};
  }
  return sources.first(count);
}

// The rest is decoded to the end of the block, and then moves forward as the copies make their way.
void restore(const coder::Decoding& decoding, Number model, Bytes payload, MutableBytes block, const Bounds& bounds,
             Past& past) {
  if (model == kPrefixedBlock) return restore_prefixed(decoding, payload, block, bounds, past);
  const bool is_extensible = models::is_extensible(model);
  const Arena::Scope scope(decoding.arena);
  bitio::ByteReader in(payload);
  MutableBytes rest = block.last(read_rest_size(in, block.size(), bounds));
  for_each_child(in, rest.size(), is_extensible, [&](const ChildHeader& child, Bytes its_payload, std::size_t start) {
    decode(decoding, child.model, its_payload, rest.subspan(start, child.size), {0, is_extensible});
  });
  std::size_t done = 0;
  for (const Copy& copy : read_copies(decoding, in, block.size(), rest.size(), bounds)) {
    std::memmove(&block[done], rest.data(), copy.start - done);
    rest = rest.subspan(copy.start - done);
    perform(copy, block, bounds.position, past);
    done = copy.end();
  }
}

std::string describe(Number model, Bytes payload) {
  if (model == kPrefixedBlock) return "lz with a prefix";
  bitio::ByteReader in(payload);
  return Head::read(in).count == 0 ? "far copies" : "far copies: " + ChildReader::describe(in);
}

}  // namespace huff::models::far_copies
