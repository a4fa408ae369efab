#pragma once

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
  int level = kDefaultLevel;

  static std::vector<Setting> settings() { return settings_by_level<Options>("predict"); }
  static ArenaVector<PredictModel> plans_for(const Options& options, Bytes block, const Workspace& work);

  static bool suits(Content content) { return content == Content::other; }
  static Proposals<PredictModel> propose(const Request& request);

  [[nodiscard]] Written write(const Task& task) const;
  static void read(const coder::Decoding& decoding, bitio::ByteReader& in, MutableBytes block);
  static std::string describe(bitio::ByteReader& in);

  bool operator==(const PredictModel&) const = default;
};

}  // namespace huff::models
