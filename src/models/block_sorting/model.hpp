// Block sorting puts each byte beside all others that are followed by the same string. It then pays only for what such
// a context leaves open, where a match also pays to say where it lies. That suits prose and documents. Decoding takes a
// miss of the cache for each byte.
//
// suffix_array.cpp sorts, transform.cpp turns that into the Burrows-Wheeler transform and back, and runs.hpp deals the
// runs to streams by their contexts.
//
// No sample tells what sorting gives, so the levels that have it always code it, and before lz. The default parser then
// shows whether the optimal one could still win.
#pragma once

#include <string>
#include <vector>

#include "models/model.hpp"

namespace huff::models {

struct SortingModel {
  static constexpr Number kNumber = 16;
  static constexpr bool kNeedsFallback = true;
  static constexpr bool kIsLongRange = true;
  using Options = BlockSorting;

  static std::vector<Setting> settings() { return settings_by_level<Options>("bwt"); }
  static ArenaVector<SortingModel> plans_for(const Options& /*options*/, Bytes /*block*/, const Workspace& work) {
    return {1, SortingModel{}, work.arena};
  }

  [[nodiscard]] static Written write(const Task& task);
  static void read(const coder::Decoding& decoding, bitio::ByteReader& in, MutableBytes block);
  static std::string describe(bitio::ByteReader& /*in*/) { return "bwt"; }

  bool operator==(const SortingModel&) const = default;
};

}  // namespace huff::models
