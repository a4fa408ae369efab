// Text that a program wrote is mostly a few templates filled with values, and the values of one slot resemble each
// other. Lempel-Ziv sees none of that, and pays for an offset and a length at every field.
//
// Here a block is a list of steps. A step is some fixed text, its glue, and then the next value of one column. A column
// is a dictionary, numbers, or text for a child block. The format knows no file type: only the encoder has splitters,
// and a ragged row or a stray quote is no more than an unusual step.
#pragma once

#include <string>
#include <vector>

#include "models/columns/split/dialect.hpp"
#include "models/model.hpp"

namespace huff::models {

struct ColumnsModel {
  static constexpr Number kNumber = 14;
  static constexpr bool kNeedsFallback = true;
  static constexpr bool kIsLongRange = true;
  using Options = Columns;

  columns::Dialect dialect;
  int level = kDefaultLevel;

  static std::vector<Setting> settings() { return settings_by_level<Options>("columns"); }
  static ArenaVector<ColumnsModel> plans_for(const Options& options, Bytes block, const Workspace& work);

  static bool suits(Content content) { return content != Content::symbols; }
  static Proposals<ColumnsModel> propose(const Request& request);

  [[nodiscard]] Written write(const Task& task) const;
  static void read(const coder::Decoding& decoding, bitio::ByteReader& in, MutableBytes block, ChildReader& children);
  static std::string describe(bitio::ByteReader& in);

  bool operator==(const ColumnsModel&) const = default;
};

/// What release 1.2 wrote. It is only read.
struct FirstColumnsModel {
  static constexpr Number kNumber = 9;

  static void read(const coder::Decoding& decoding, bitio::ByteReader& in, MutableBytes block, ChildReader& children);
  static std::string describe(bitio::ByteReader& in);
};

}  // namespace huff::models
