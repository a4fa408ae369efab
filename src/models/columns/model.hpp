// Text that a program wrote is mostly a few templates filled with values, and the values of one slot resemble each
// other. Lempel-Ziv sees none of that, and pays for an offset and a length at every field.
//
// Here a block is a list of steps. A step is some fixed text, its glue, and then the next value of one column. A column
// is a dictionary, numbers, sizes, or text for a child block. The format knows no file type: only the encoder has
// splitters, and a ragged row or a stray quote is no more than an unusual step.
//
// - split/ picks a splitter, which names the values of the text and their columns. A database is split like text. A new
//   splitter needs no change of format.
// - write/ sorts the values into columns, and works each out by itself. Its distinct values are found first, and only
//   those are parsed as numbers. Samples then choose between dictionary and numbers, and pick the prediction.
// - read/ decodes every column to references into some text. It also reads model 9.
// - loops/ find delimiters, parse and print numbers, and copy glue and values to the output.
//
// Time goes with the number of steps, in both directions. So fields that hardly change become glue, and where the same
// steps repeat, the payload lists that row once. A splitter can put a column in a family, such as that of all block
// numbers in a log. A column with few values joins its family's, so one dictionary serves all templates.
//
// A value is a number only if printing gives its bytes back. It is then an integer and a shape, which says how to print
// that. Any other value is a literal shape of its column. Beside decimals and patterns of digits there are four general
// shapes, in fields.hpp, calendar.hpp, floats.hpp and binary.hpp. A new spelling of those needs only a notation in
// write/, and no change of format.
//
// The lists of a column become streams or child blocks. Text is a child, and may be split again. A list of symbols is a
// child only if it has long repeats, or if one symbol fills so much of it that a bit for each would be too much.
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
  bool needs_templates = false;  ///< Whether it gives up on a text whose steps hardly recur.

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
