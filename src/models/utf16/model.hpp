// Spreadsheets and Windows save text as UTF-16, in which no other model finds its words and fields. This one gives a
// child the same text in UTF-8. Each unit of 16 bits is converted by itself, a surrogate too, so any bytes come back.
#pragma once

#include <optional>
#include <string>

#include "models/model.hpp"

namespace huff::models {

struct Utf16Model {
  static constexpr Number kNumber = 15;
  static constexpr bool kIsLongRange = true;

  bool is_big_endian = false;

  /// The plan, if a sample of the range plainly is such text.
  static std::optional<Utf16Model> recognise(const Statistics& statistics);

  static bool suits(Content content) { return content == Content::other; }
  static Proposals<Utf16Model> propose(const Request& request);

  /// The whole units of `block` in UTF-8, in the caller's scope of the arena.
  Bytes converted(Bytes block, Arena& arena) const;

  [[nodiscard]] Written write(const Task& task) const;
  static void read(const coder::Decoding& decoding, bitio::ByteReader& in, MutableBytes block, ChildReader& children);
  static std::string describe(bitio::ByteReader& in);

  bool operator==(const Utf16Model&) const = default;
};

}  // namespace huff::models
