#pragma once

#include <cstdint>
#include <optional>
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
  const std::uint8_t* origin = nullptr;  ///< Of the block that it was proposed for, whose parts it can price.

  static void check(const Options& options);
  static std::vector<Setting> settings();
  static ArenaVector<PredictModel> plans_for(const Options& options, Bytes block, const Workspace& work);

  static bool suits(Hint hint) { return hint == Hint::any || hint == Hint::numbers; }
  static Proposals<PredictModel> propose(const Request& request);
  [[nodiscard]] Bits price(const Request& request) const;

  /// Filters are fitted frame by frame, so a layout that has nothing else suits the rest of a recording too.
  [[nodiscard]] std::optional<PredictModel> moved_to(Bytes range) const;

  [[nodiscard]] Written write(const Task& task) const;
  static void read(const coder::Decoding& decoding, bitio::ByteReader& in, MutableBytes block);
  static std::string describe(bitio::ByteReader& in);

  bool operator==(const PredictModel&) const = default;
};

}  // namespace huff::models
