#include "models/utf16/model.hpp"

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>

#include "models/shared/matches.hpp"

namespace huff::models {
namespace {

/// So many units of ASCII are converted at once, in loops that the compiler vectorises.
constexpr std::size_t kRun = 16;

template <bool kIsBigEndian>
std::uint8_t* to_utf8(Bytes units, std::uint8_t* __restrict out) {
  constexpr std::size_t kLow = kIsBigEndian ? 1 : 0;
  for (; units.size() >= 2; units = units.subspan(std::min(units.size(), 2 * kRun))) {
    std::uint8_t beyond_ascii = units.size() < 2 * kRun ? 1 : 0;
    for (std::size_t i = 0; i < kRun && units.size() >= 2 * kRun; ++i) {
      out[i] = units[2 * i + kLow];
      beyond_ascii |= static_cast<std::uint8_t>((units[2 * i + kLow] & 0x80) | units[2 * i + 1 - kLow]);
    }
    if (beyond_ascii == 0) {
      out += kRun;
      continue;
    }
    for (std::size_t i = 0; i < std::min(kRun, units.size() / 2); ++i) {
      const std::uint32_t unit = units[2 * i + kLow] + 256U * units[2 * i + 1 - kLow];
      if (unit >= 0x800) *out++ = static_cast<std::uint8_t>(0xE0 | unit >> 12);
      if (unit >= 0x80) *out++ = static_cast<std::uint8_t>((unit >= 0x800 ? 0x80 : 0xC0) | (unit >> 6 & 0x3F));
      *out++ = static_cast<std::uint8_t>(unit >= 0x80 ? 0x80 | (unit & 0x3F) : unit);
    }
  }
  return out;
}

template <bool kIsBigEndian>
void from_utf8(Bytes text, MutableBytes units) {
  constexpr std::size_t kLow = kIsBigEndian ? 1 : 0;
  bitio::ByteReader in(text);
  while (!units.empty()) {
    std::size_t ascii = 0;
    if (units.size() >= 2 * kRun && in.remaining() >= kRun) {
      const std::uint8_t* __restrict const from = text.last(in.remaining()).data();
      std::uint8_t* __restrict const to = units.data();
      for (std::size_t i = 0; i < kRun; ++i) {
        to[2 * i + kLow] = from[i];
        to[2 * i + 1 - kLow] = 0;
      }
      const auto ascii_in = [](const std::uint8_t* eight) {
        return static_cast<std::size_t>(std::countr_zero(load_le<std::uint64_t>(eight) & 0x8080'8080'8080'8080)) / 8;
      };
      ascii = ascii_in(from) < 8 ? ascii_in(from) : 8 + ascii_in(from + 8);
    }
    in.bytes(ascii);
    units = units.subspan(2 * ascii);
    if (ascii == kRun) continue;

    std::uint32_t unit = in.byte();
    require(unit < 0x80 || (unit >= 0xC0 && unit < 0xF0), "its text has a byte that starts no unit");
    const int more = unit < 0x80 ? 0 : unit < 0xE0 ? 1 : 2;
    if (more > 0) unit &= 0x1F;
    for (int i = 0; i < more; ++i) unit = unit << 6 | (in.byte() & 0x3FU);
    units[kLow] = static_cast<std::uint8_t>(unit);
    units[1 - kLow] = static_cast<std::uint8_t>(unit >> 8);
    units = units.subspan(2);
  }
  require(in.remaining() == 0, "its text is longer than the block");
}

bool read_is_big_endian(bitio::ByteReader& in) {
  const std::uint8_t order = in.byte();
  require(order <= 1, "it has no known byte order");
  return order == 1;
}

}  // namespace

// Text in any script has blanks, digits and line ends, which are ASCII. Small samples of sound or of a picture have a
// high byte of 0 too, but their low bytes are no writing. UTF-32 has units of 0, and wider integers repeat one unit.
std::optional<Utf16Model> Utf16Model::recognise(const Statistics& statistics) {
  const Bytes sample = statistics.sample.bytes();
  if (10 * std::size_t{statistics.counts[0]} < sample.size() || 2 * std::size_t{statistics.counts[0]} > sample.size()) {
    return std::nullopt;
  }
  for (const std::size_t low : {0U, 1U}) {
    kernels::Histogram ascii{};
    std::size_t count = 0;
    for (std::size_t i = 0; i + 1 < sample.size(); i += 2) {
      const std::uint32_t is_narrow = sample[i + 1 - low] == 0 ? 1 : 0;
      ascii[sample[i + low]] += is_narrow;
      count += is_narrow;
    }
    const bool has_gaps = 40 * std::size_t{ascii[' '] + ascii['\t'] + ascii[','] + ascii[';'] + ascii['\n']} > count;
    if (10 * count >= sample.size() && 64 * std::size_t{ascii[0]} < count && has_gaps &&
        2 * std::size_t{std::ranges::max(ascii)} < count && is_printable(ascii)) {
      return Utf16Model{low == 1};
    }
  }
  return std::nullopt;
}

Proposals<Utf16Model> Utf16Model::propose(const Request& request) {
  constexpr Share kUsualShare = percent(75);  // Of the size with matches, for prose. A table takes far less.
  Proposals<Utf16Model> proposals(request.work.arena);
  if (const std::optional<Utf16Model> plan = recognise(request.statistics)) {
    const Bits price = request.general().price * kUsualShare;
    proposals.push_back({*plan, {price, price}, true});
  }
  return proposals;
}

Bytes Utf16Model::converted(Bytes block, Arena& arena) const {
  std::uint8_t* const text = arena.take(block.size() / 2 * 3).data();
  return {text, is_big_endian ? to_utf8<true>(block, text) : to_utf8<false>(block, text)};
}

Written Utf16Model::write(const Task& task) const {
  const Bytes text = converted(task.block, task.work.arena);
  if (text.empty() || text.size() > kOffsetLimit) return std::nullopt;
  if (task.block.size() % 2 == 1) task.out.prepend_byte(task.block.back());
  task.children.prepend(text, Content::text);
  task.out.prepend_byte(is_big_endian ? 1 : 0);
  return kNumber;
}

// NOLINTNEXTLINE(misc-no-recursion): kDeepestChild limits the depth.
void Utf16Model::read(const coder::Decoding& /*decoding*/, bitio::ByteReader& in, MutableBytes block,
                      ChildReader& children) {
  const auto convert = read_is_big_endian(in) ? from_utf8<true> : from_utf8<false>;
  convert(children.read_any_size(in), block.first(block.size() / 2 * 2));
  if (block.size() % 2 == 1) block.back() = in.byte();
}

// NOLINTNEXTLINE(misc-no-recursion): each level takes some of the kParameterBytes.
std::string Utf16Model::describe(bitio::ByteReader& in) {
  const std::string name = read_is_big_endian(in) ? "UTF-16BE: " : "UTF-16LE: ";
  return name + ChildReader::describe(in);
}

}  // namespace huff::models
