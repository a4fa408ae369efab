#pragma once

#include <cstdint>
#include <optional>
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

  static void check(const Options& options);
  static std::vector<Setting> settings();
  static ArenaVector<LzModel> plans_for(const Options& options, Bytes block, const Workspace& work);

  static std::optional<LzModel> recognise(const QuickSample& sample, const Level& its_level, const Workspace& work);
  static bool suits(Hint /*hint*/) { return true; }
  static Proposals<LzModel> propose(const Request& request);

  [[nodiscard]] Written write(const Task& task) const;
  static void read(const coder::Decoding& decoding, bitio::ByteReader& in, MutableBytes block);
  static std::string describe(bitio::ByteReader& in);

  bool operator==(const LzModel&) const = default;
};

}  // namespace huff::models
