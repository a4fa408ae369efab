// Input that is regular enough for the encoder to choose a model for it, and that then breaks the model's assumptions.
// Random bytes seldom get that far, since every model first looks for its own kind of data.
//
// An input is made from a recipe, in which each byte is one decision: the kind of a section, the type of a column, how
// often an anomaly occurs. So a fuzzer that mutates a byte changes one thing about the structure. The first byte seeds
// the values, the second gives the number of sections, and each section then has kSectionDecisions bytes.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>

#include "bitio/bytes.hpp"
#include "support/awkward/binary_formats.hpp"
#include "support/awkward/cells.hpp"
#include "support/awkward/recipe.hpp"
#include "support/awkward/text_formats.hpp"
#include "support/awkward/unstructured.hpp"
#include "support/data.hpp"

namespace huff::test {
namespace awkward {

constexpr std::size_t kMostSections = 8;
constexpr std::size_t kSectionDecisions = 128;

/// Any further bytes of a recipe are ignored.
constexpr std::size_t kLongestRecipe = 2 + kMostSections * kSectionDecisions;

/// At least `size` bytes of one kind.
inline Data new_contents(Recipe& recipe, std::size_t size) {
  using Generator = Data (*)(Recipe&, std::size_t);
  return pick<Generator>(recipe, {table_in<DelimitedFormat>,
                                  table_in<DelimitedFormat>,
                                  table_in<DelimitedFormat>,
                                  table_in<DelimitedFormat>,
                                  table_in<SqlFormat>,
                                  table_in<JsonFormat>,
                                  table_in<JsonFormat>,
                                  table_in<XmlFormat>,
                                  table_in<FixedWidthFormat>,
                                  table_in<LogFormat>,
                                  table_in<LogFormat>,
                                  table_in<FastqFormat>,
                                  binary_records,
                                  binary_records,
                                  binary_records,
                                  binary_records,
                                  binary_sound,
                                  binary_sound,
                                  binary_picture,
                                  binary_picture,
                                  element_runs,
                                  bit_runs,
                                  symbols,
                                  sentences,
                                  literals_and_matches,
                                  program,
                                  database_pages})(recipe, size);
}

/// `size` bytes of `earlier`, from its start, from near its end or from anywhere. They repeat if there are too few.
inline Data repeated_contents(Recipe& recipe, std::size_t size, const Data& earlier) {
  Dice dice = recipe.dice();
  const std::size_t near = earlier.size() - 1 - dice.skewed_below(earlier.size());
  const std::size_t start = pick(recipe, {0, 0, near, dice.below(earlier.size())});
  Data data;
  while (data.size() < size) data = std::move(data) + slice(earlier, start, std::min(size, earlier.size() - start));
  return data;
}

/// Replaces a few bytes here and there, by as many others or, if `shifts`, by any number of them.
inline Data with_edits(const Data& data, std::size_t mean_distance, bool shifts, Dice dice) {
  Data edited;
  for (std::size_t at = 0; at < data.size();) {
    const std::size_t kept = std::min(data.size() - at, dice.below(2 * mean_distance));
    const std::size_t removed = dice.skewed_below(12) + 1;
    const std::size_t added = shifts ? dice.skewed_below(12) : removed;
    edited = std::move(edited) + slice(data, at, kept);
    for (const char letter : drawn_from(kPunctuation, added, dice)) {
      edited.push_back(dice.once_in(4) ? static_cast<std::uint8_t>(dice()) : static_cast<std::uint8_t>(letter));
    }
    at += kept + removed;
  }
  return edited;
}

/// At most `size` bytes to follow `earlier`. They may start and end in the middle of a record.
inline Data section(Recipe recipe, std::size_t size, const Data& earlier) {
  const bool is_repeat = recipe.once_in(3) && !earlier.empty();
  const std::size_t skipped = pick(recipe, {0, 0, 0, 0, 1, 2, 3, 7, 45, 333});
  const std::size_t edit_distance =
      pick(recipe, {kNever, kNever, kNever, kNever, kNever, kNever, 100000, 10000, 1000, 60});
  const bool edits_shift = recipe.once_in(2);
  const bool ends_with_a_line = recipe.once_in(3);
  const Dice dice = recipe.dice();
  const std::size_t utf16_order = recipe.below(40);  // 38 and 39 stand for the two.

  Data data = is_repeat ? repeated_contents(recipe, skipped + size, earlier) : new_contents(recipe, skipped + size);
  if (utf16_order >= 38) data = as_utf16(data, utf16_order == 39);
  data = slice(data, skipped, size);
  if (edit_distance != kNever) data = with_edits(data, edit_distance, edits_shift, dice);
  data.resize(std::min(size, data.size()));
  const auto line_end = std::find(data.rbegin(), data.rend(), '\n');
  if (ends_with_a_line && line_end != data.rend()) data.erase(line_end.base(), data.end());
  return data;
}

}  // namespace awkward

/// At most `size` bytes, and usually about as many. Any recipe is valid, and gives the same bytes on every platform.
inline Data awkward_input(Bytes recipe, std::size_t size) {
  using namespace awkward;
  Recipe decisions(recipe.subspan(recipe.empty() ? 0 : 1), recipe.empty() ? 0 : recipe[0]);
  Data data;
  for (std::size_t left = pick(decisions, {1, 1, 1, 1, 1, 2, 2, 2, 3, 3, 5, kMostSections}); left > 0; --left) {
    Recipe own = decisions.part(kSectionDecisions);
    const std::size_t room = size - data.size();
    const std::size_t share = pick(own, {room / left, room / left, room / 2, room / 3, room / 20, room - room / 8});
    const Data next = section(own, left == 1 ? room : share, data);
    data.insert(data.end(), next.begin(), next.end());
  }
  return data;
}

}  // namespace huff::test
