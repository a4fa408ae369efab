// Lempel-Ziv codes a block as literals, and matches that repeat its earlier bytes. Every field of a sequence is a byte
// in a stream of its own. So decoding is three plain loops: the streams, the fields of a batch of sequences, and the
// copies.
//
// The greedy parsers are compiled for each kernel. A sample of the block picks their keys: short ones for a small
// block, long ones for an alphabet of few letters, and for prose longer ones and a larger table. The lazy and optimal
// parsers use a ladder: a hash table for each of several string lengths, filled a chunk ahead in a loop without
// branches. The work for a position is constant, so no input is slow. prefix/ lets matches reach before their block,
// for flushes, dictionaries and patches.
//
// Nothing is prefetched: hashing ahead gains the parser nothing, and prefetching matches slows the decoder.
//
// Two refinements of the format pay for their decoding time. Literals as differences save 1% on average and 10% on a
// database, and a second stream of offset classes saves 0.6%.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "models/model.hpp"

namespace huff::models {

struct LzModel {
  static constexpr Number kNumber = 6;
  static constexpr bool kNeedsFallback = true;
  static constexpr bool kIsLongRange = true;
  using Options = LempelZiv;

  // The flags that a payload starts with.
  static constexpr std::uint8_t kSplitClasses = 1;
  static constexpr std::uint8_t kDifferences = 2;

  int level;
  bool is_for_text = false;

  static std::vector<Setting> settings() { return settings_by_level<Options>("lz"); }
  static ArenaVector<LzModel> plans_for(const Options& options, Bytes block, const Workspace& work);

  // As the general model of the automatic choice.
  static LzModel plan_for(const Level& its_level, Content content) {
    return {its_level.number, content == Content::text};
  }
  static Estimate estimate(const Request& request);

  [[nodiscard]] Written write(const Task& task) const;
  static void read(const coder::Decoding& decoding, bitio::ByteReader& in, MutableBytes block);
  static void read_after_prefix(const coder::Decoding& decoding, bitio::ByteReader& in, MutableBytes window,
                                std::size_t start);
  static std::string describe(bitio::ByteReader& in);

  bool operator==(const LzModel&) const = default;
};

}  // namespace huff::models
