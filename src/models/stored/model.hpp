#pragma once

#include <algorithm>
#include <string>
#include <variant>
#include <vector>

#include "models/model.hpp"

namespace huff::models {

/// The block as it is. Nobody asks for it and it makes no offer: it is what remains when no plan saves a byte.
struct StoredModel {
  static constexpr Number kNumber = 1;
  static constexpr bool kNeedsFallback = false;
  using Options = std::monostate;

  static void check(const Options& /*options*/) {}
  static std::vector<Setting> settings() { return {}; }
  static std::vector<StoredModel> plans_for(const Options&, Bytes, Scratch&) { return {{}}; }

  static std::vector<Offer<StoredModel>> propose(const Inquiry& /*inquiry*/) { return {}; }
  static Bits price(const Inquiry& inquiry) { return 8 * std::ssize(inquiry.sample.block()); }

  static Written write(const Task& task) {
    task.out.prepend(task.block);
    return kNumber;
  }

  static void read(const coder::Decoding& decoding, bitio::ByteReader& in, MutableBytes block) {
    std::ranges::copy(in.bytes(block.size()), block.begin());
    decoding.note_raw(block);
  }

  static std::string describe(bitio::ByteReader& /*in*/) { return "stored"; }

  bool operator==(const StoredModel&) const = default;
};

}  // namespace huff::models
