#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "models/model.hpp"

namespace huff::models {

/// Each `order` bytes are one symbol. Users know it as `block`.
struct TupleModel {
  static constexpr Number kNumber = 3;
  static constexpr bool kNeedsFallback = false;
  using Options = BlockSymbols;

  std::size_t order;

  static void check(const Options& options);
  static std::vector<Setting> settings();
  static ArenaVector<TupleModel> plans_for(const Options& options, Bytes block, const Workspace& work);

  static bool suits(Content content) { return content != Content::text; }
  static Proposals<TupleModel> propose(const Request& request);

  [[nodiscard]] Written write(const Task& task) const;
  static void read(const coder::Decoding& decoding, bitio::ByteReader& in, MutableBytes block);
  static std::string describe(bitio::ByteReader& in);

  bool operator==(const TupleModel&) const = default;
};

}  // namespace huff::models
