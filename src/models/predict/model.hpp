// One pipeline serves sound, pictures and tables. Records are split into a column for each field, and the fields become
// numbers. Lifts subtract one column from another. Each column then has a predictor, and its residuals are coded in
// groups of 32, with a scale for each group. search/ finds all these parameters.
//
// - A fill value, such as the NaN of a masked grid, lies far outside a field's other values. It is coded as an
//   exception, and the prediction passes over it.
// - Serial predictors decode side by side. A linear filter restarts with each track, and each lane of a vector takes
//   one track. The coefficients for 16-bit samples are rounded to 16 bits, so that one instruction takes two.
// - The median predictor is there for sharp edges, although fitted weights are 1 to 2.5% smaller on photographs.
// - Floating point gives the same result on every processor. It uses IEEE's basic operations in a fixed order, the
//   build forbids fusing them, and platform/floating_point.hpp sets the caller's rounding mode aside.
#pragma once

#include <string>
#include <vector>

#include "models/model.hpp"
#include "models/predict/layout.hpp"

namespace huff::models {

/// Records of numbers, each coded as its distance from a prediction.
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
