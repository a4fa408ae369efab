#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "models/model.hpp"
#include "models/run_lengths/loops/loops.hpp"

namespace huff::models {

/// A block as the gaps between the marks on a background, and the values of those marks. See marks.hpp.
struct RunLengthModel {
  static constexpr Number kNumber = 4;
  static constexpr bool kNeedsFallback = true;
  using Options = RunLengths;

  run_lengths::Background::Mode mode;
  std::size_t order;  ///< Of its streams.

  static void check(const Options& options);
  static std::vector<Setting> settings();
  static ArenaVector<RunLengthModel> plans_for(const Options& options, Bytes block, const Workspace& work);

  static bool suits(Content content) { return content != Content::text; }
  static Proposals<RunLengthModel> propose(const Request& request);
  [[nodiscard]] Bits price(const Request& request) const;

  [[nodiscard]] Written write(const Task& task) const;
  static void read(const coder::Decoding& decoding, bitio::ByteReader& in, MutableBytes block);
  static std::string describe(bitio::ByteReader& in);

  bool operator==(const RunLengthModel&) const = default;
};

}  // namespace huff::models
