#pragma once

#include <optional>
#include <string>

#include "models/machine_code/filter.hpp"
#include "models/model.hpp"

namespace huff::models {

/// Programs: the relative targets of their instructions are made absolute, and a child block codes the result.
struct MachineCodeModel {
  static constexpr Number kNumber = 8;
  static constexpr bool kIsLongRange = true;

  machine_code::Filter filter;

  static std::optional<MachineCodeModel> filter_for(const Request& request);

  [[nodiscard]] Written write(const Task& task) const;
  static void read(const coder::Decoding& decoding, bitio::ByteReader& in, MutableBytes block, ChildReader& children);
  static std::string describe(bitio::ByteReader& in);

  bool operator==(const MachineCodeModel&) const = default;
};

}  // namespace huff::models
