#pragma once

#include <string>
#include <vector>

#include "models/model.hpp"

namespace huff::models {

/// Plain order-0 coding: the block is one stream.
struct BytesModel {
  static constexpr Number kNumber = 2;
  static constexpr bool kNeedsFallback = false;
  using Options = PlainBytes;

  bool is_constant = false;  ///< Whether the bytes are known to be all equal, and so need not be counted.

  static std::vector<Setting> settings() { return {{PlainBytes{}, "bytes", "bytes"}}; }
  static ArenaVector<BytesModel> plans_for(const Options&, Bytes, const Workspace& work) {
    return {1, BytesModel{}, work.arena};
  }

  static bool suits(Content /*content*/) { return true; }
  static Proposals<BytesModel> propose(const Request& request);

  [[nodiscard]] Written write(const Task& task) const;
  static void read(const coder::Decoding& decoding, bitio::ByteReader& in, MutableBytes block);
  static std::string describe(bitio::ByteReader& /*in*/) { return "bytes"; }

  bool operator==(const BytesModel&) const = default;
};

}  // namespace huff::models
