#include "models/lz/prefix/block.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>

#include "models/lz/model.hpp"
#include "models/lz/parsers.hpp"
#include "models/lz/prefix/packing.hpp"

namespace huff::models::lz {
namespace {

/// It stands where the flags of a payload in streams would.
constexpr std::uint8_t kIsPacked = 4;

/// With more matches than this, streams have paid for their framing.
constexpr std::size_t kMostMatchesPacked = 256;

/// The tables of the prefix take 6 MiB at most.
std::span<Match> parse_quickly(Bytes window, std::size_t start, const Level& level, const Workspace& work) {
  const Bytes prefix = window.first(start);
  const Bytes block = window.subspan(start);
  const int prefix_bits = bits_for_tables(prefix.size(), 20);
  const int own_bits = bits_for_tables(block.size(), 16);
  const FixedPrefix fixed{prefix,
                          tables_of(prefix, work.arena.take_table(entries_in_tables(prefix_bits)), prefix_bits)};
  const StringTables own = tables_of({}, work.arena.take<std::uint32_t>(entries_in_tables(own_bits)), own_bits);
  const std::span<Match> matches = parse_with_prefix(fixed, block, 0, own, level, work);
  for (Match& match : matches) match.start += static_cast<std::uint32_t>(start);
  return matches;
}

}  // namespace

void write_with_prefix(MutableBytes window, std::size_t start, const Level& level, const Workspace& work,
                       bitio::BackWriter& out) {
  std::fill_n(window.data() + window.size(), kPrefixMargin, 0);
  const std::size_t before = out.size();
  const auto keep_if_smaller = [&](auto prepend) {
    const Arena::Scope scope(work.arena);
    const std::size_t middle = out.size();
    prepend();
    middle == before || out.size() - middle < middle - before ? out.erase(before, middle) : out.rewind(middle);
  };
  Level::Matches search = level.matches;
  search.is_refined = true;  // Between two builds of a program, many addresses move by the same amount.
  const auto in_streams = [&](auto parse) {
    keep_if_smaller([&] {
      SequenceWriter writer(window, search, work, static_cast<std::uint32_t>(start));
      parse(writer);
      writer.finish(out);
    });
  };

  const std::span<const Match> matches = parse_quickly(window, start, level, work);
  in_streams([&](SequenceWriter& writer) {
    for (const Match& match : matches) writer.add(match);
  });
  if (matches.size() <= kMostMatchesPacked && window.size() - start <= kLargestPacked) {
    keep_if_smaller([&] {
      out.prepend(
          Parse(window, start, matches, work.arena).pack(PackingCodes::initial(), PackingCodes::initial(), work.arena));
      out.prepend_byte(kIsPacked);
    });
  }
  if (search.parser == Level::Parser::optimal)
    in_streams([&](SequenceWriter& writer) { parse_optimally(search, window, work, writer); });
}

void read_with_prefix(const coder::Decoding& decoding, bitio::ByteReader& in, MutableBytes window, std::size_t start) {
  if (bitio::ByteReader(in).byte() != kIsPacked) {
    LzModel::read_after_prefix(decoding, in, window, start);
    return require(in.remaining() == 0, "bytes are left over");
  }
  in.byte();
  require(window.size() - start <= kLargestPacked, "it is too large to be packed");
  PackingCodes codes = PackingCodes::initial();
  unpack(decoding, in.bytes(in.remaining()), codes, {}, window, start);
}

}  // namespace huff::models::lz
