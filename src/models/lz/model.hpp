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
  using Options = LempelZiv;

  // The flags that a payload starts with.
  static constexpr std::uint8_t kSplitClasses = 1;
  static constexpr std::uint8_t kDifferences = 2;

  int level;  ///< See searches.hpp.
  bool is_for_text = false;

  static void check(const Options& options);
  static std::vector<Setting> settings();
  static std::vector<LzModel> plans_for(const Options& options, Bytes block, Scratch& scratch);

  static std::optional<LzModel> recognise(const Glance& glance, int its_level);
  static std::vector<Offer<LzModel>> propose(const Inquiry& inquiry);
  [[nodiscard]] static Bits price(const Inquiry& inquiry);

  [[nodiscard]] Written write(const Task& task) const;
  static void read(const coder::Decoding& decoding, bitio::ByteReader& in, MutableBytes block);
  static std::string describe(bitio::ByteReader& in);

  bool operator==(const LzModel&) const = default;
};

}  // namespace huff::models
