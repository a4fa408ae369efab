// XML and HTML. The values are those of attributes, and the text between tags. Markup is glue, and the last tag and
// attribute in it name the column.
#include <algorithm>
#include <cstddef>
#include <cstdint>

#include "models/columns/bitmap.hpp"
#include "models/columns/split/steps.hpp"

namespace huff::models::columns {
namespace {

constexpr ByteClass kBlanks(" \t\r\n");
constexpr ByteClass kAfterNames(" \t\r\n>=\"");

/// Of the name that starts `bytes`.
std::uint64_t hash_of_name(Bytes bytes) {
  const auto end = std::ranges::find_if(bytes, [](std::uint8_t byte) { return kAfterNames.has(byte); });
  return hash_of({bytes.begin(), end});
}

/// A block may start inside a record, which would put the columns out of step with each other. The next record starts
/// where the nesting is least.
std::size_t start_of_a_record(Bytes text, const Bitmap& tag_starts) {
  constexpr std::size_t kLongestRecord = 4096;
  std::size_t start = tag_starts.next(0);
  int depth = 0;
  int least = 0;
  for (std::size_t tag = start; tag < std::min(kLongestRecord, text.size());) {
    const std::size_t next = tag_starts.next(tag + 1);
    const Bytes rest = text.first(std::min(next, text.size())).subspan(tag);
    const auto end = std::ranges::find(rest, '>');
    depth += rest.size() > 1 && rest[1] == '/' ? -1 : end[-1] == '/' ? 0 : 1;
    if (depth < least) start = next;
    least = std::min(least, depth);
    tag = next;
  }
  return start;
}

}  // namespace

void split_xml(Steps& steps, const Workspace& work) {
  const Bytes text = steps.text();
  const Bitmap tag_starts(text, ByteClass("<"), work);
  const Bitmap tag_marks(text, ByteClass("\">"), work);
  const Bitmap value_ends(text, ByteClass("\"<"), work);

  constexpr std::size_t kLongestTag = 32;
  for (std::size_t tag = start_of_a_record(text, tag_starts); tag < text.size() && !steps.is_full();) {
    const auto hash_of_tag = [&] { return hash_of_name(text.subspan(tag, std::min(kLongestTag, text.size() - tag))); };
    std::size_t at = tag_marks.next(tag);
    while (at < text.size() && text[at] == '"') {
      const std::size_t end = value_ends.next(at + 1);
      steps.add_lazily(at + 1, end, [&] {
        std::size_t name = at;
        while (name > tag && at - name < kLongestTag && !kBlanks.has(text[name - 1])) --name;
        return steps.column_for(3 * hash_of_tag() + hash_of(text.first(at).subspan(name)));
      });
      at = tag_marks.next(end + 1);
    }
    if (at >= text.size()) break;
    const std::size_t end = tag_starts.next(at);
    if (!std::ranges::all_of(text.first(end).subspan(at + 1), [](std::uint8_t byte) { return kBlanks.has(byte); })) {
      steps.add_lazily(at + 1, end, [&] { return steps.column_for(hash_of_tag()); });
    }
    tag = end;
  }
}

}  // namespace huff::models::columns
