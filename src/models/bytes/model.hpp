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

  static void check(const Options& /*options*/) {}
  static std::vector<Setting> settings() { return {{PlainBytes{}, "bytes", "bytes"}}; }
  static std::vector<BytesModel> plans_for(const Options&, Bytes, Scratch&) { return {{}}; }

  static std::vector<Offer<BytesModel>> propose(const Inquiry& inquiry) { return {{{}, price(inquiry)}}; }
  static Bits price(const Inquiry& inquiry);

  static Written write(const Task& task);
  static void read(const coder::Decoding& decoding, bitio::ByteReader& in, MutableBytes block);
  static std::string describe(bitio::ByteReader& /*in*/) { return "bytes"; }

  bool operator==(const BytesModel&) const = default;
};

}  // namespace huff::models
