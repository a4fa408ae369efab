#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "models/model.hpp"

namespace huff::models {

/// Lempel-Ziv: literals, and matches that repeat earlier bytes of the block.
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
