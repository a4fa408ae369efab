#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "models/model.hpp"
#include "models/predict/layout.hpp"

namespace huff::models {

/// Records of numbers, each coded as its distance from a prediction: sound, pictures, grids and tables.
struct PredictModel {
  static constexpr Number kNumber = 7;
  static constexpr bool kNeedsFallback = true;
  using Options = Prediction;

  predict::Layout layout;
  int level = kDefaultLevel;             ///< See efforts.hpp.
  const std::uint8_t* origin = nullptr;  ///< Of the block that it was proposed for, whose parts it can price.

  static void check(const Options& options);
  static std::vector<Setting> settings();
  static std::vector<PredictModel> plans_for(const Options& options, Bytes block, Scratch& scratch);

  static std::vector<Offer<PredictModel>> propose(const Inquiry& inquiry);
  [[nodiscard]] Bits price(const Inquiry& inquiry) const;

  /// Whether all its predictors are filters, which are fitted frame by frame and so suit the rest of a recording too.
  [[nodiscard]] bool is_for_sound() const;

  /// For a later block of the same piece, in which the records go on.
  [[nodiscard]] PredictModel moved_to(Bytes block) const;

  [[nodiscard]] Written write(const Task& task) const;
  static void read(const coder::Decoding& decoding, bitio::ByteReader& in, MutableBytes block);
  static std::string describe(bitio::ByteReader& in);

  bool operator==(const PredictModel&) const = default;
};

}  // namespace huff::models
