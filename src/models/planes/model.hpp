#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "models/model.hpp"
#include "models/planes/layout.hpp"

namespace huff::models {

/// Byte j of every element goes into stream j. The high bytes of numbers are predictable, and the low ones seldom are.
struct PlanesModel {
  static constexpr Number kNumber = 5;
  static constexpr bool kNeedsFallback = true;
  using Options = BytePlanes;

  planes::PlaneLayout layout;
  std::size_t head = 0;                ///< The bytes before the first element.
  std::size_t order = kOrderAsNeeded;  ///< Of its streams.
  bool has_many_lanes = false;         ///< For a small block, which would otherwise decode slowly. The order is then 1.
  bool trusts_samples = false;         ///< Whether a sample of a plane may stand in for counting it.

  static void check(const Options& options);
  static std::vector<Setting> settings();
  static ArenaVector<PlanesModel> plans_for(const Options& options, Bytes block, const Workspace& work);

  static bool suits(Content content) { return content == Content::other; }
  static Proposals<PlanesModel> propose(const Request& request);

  [[nodiscard]] Written write(const Task& task) const;
  static void read(const coder::Decoding& decoding, bitio::ByteReader& in, MutableBytes block);
  static std::string describe(bitio::ByteReader& in);

  bool operator==(const PlanesModel&) const = default;
};

}  // namespace huff::models
