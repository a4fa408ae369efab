// JSON in any layout. Keys and punctuation are glue, and the path of keys that leads to a value is its column. Nearly
// always the next glue is one that has followed the last step before, and then it is compared, not parsed.
#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>

#include "models/columns/bitmap.hpp"
#include "models/columns/split/steps.hpp"

namespace huff::models::columns {
namespace {

constexpr ByteClass kInBareValues("0123456789+-.abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_");

class JsonSplitter {
 public:
  JsonSplitter(Steps& steps, const Workspace& work)
      : steps_(steps),
        text_(steps.text()),
        string_ends_(text_, ByteClass("\"\\\n"), work),
        bare_ends_(text_, ByteClass(",]}[{:\" \t\r\n"), work),
        paths_(work.arena.take<Path>(kMostColumns)) {
    paths_[kOddColumn] = {};
  }

  void run() {
    const auto end_of = [&](const Steps::Kind& kind, std::size_t start) {
      return kind.tag == kString ? end_of_string(start) : kInBareValues.has(text_[start]) ? bare_ends_.next(start) : 0;
    };
    for (std::size_t from = start_of_a_record(); !steps_.is_full() && parse_next(from);) {
      while (!steps_.is_full() && steps_.try_successors(end_of)) {
      }
      from = steps_.position() + (steps_.last().tag == kString ? 1 : 0);
    }
  }

 private:
  static constexpr std::uint16_t kBare = 0;
  static constexpr std::uint16_t kString = 1;

  /// The first few elements of an array each have a column, as coordinates need. The others share one.
  static constexpr std::uint16_t kLastElement = 4;
  static constexpr std::uint16_t kMember = kLastElement + 1;

  /// Each path has the number of a column, though one that leads to an object or an array has no values.
  struct Path {
    ColumnNumber parent;
    std::uint16_t place;    ///< In an array, or kMember.
    std::uint16_t members;  ///< How many of its children have keys, and how many of those hold objects or arrays.
    std::uint16_t nested_members;
  };

  /// A block may start anywhere, even inside a string. A line or an object is the likeliest start of a record.
  [[nodiscard]] std::size_t start_of_a_record() const {
    const Bytes start = text_.first(std::min<std::size_t>(text_.size(), 16 << 10));
    const auto line = std::ranges::find_if(start, [](std::uint8_t byte) { return byte == '\n' || byte == '\r'; });
    const auto object = std::find(line == start.end() ? start.begin() : line, start.end(), '{');
    return object == start.end() ? 0 : static_cast<std::size_t>(object - start.begin());
  }

  /// A line break ends it too, so that a stray quote spoils only its own line.
  [[nodiscard]] std::size_t end_of_string(std::size_t start) const {
    std::size_t end = string_ends_.next(start);
    while (end < text_.size() && text_[end] == '\\') end = string_ends_.next(end + 2);
    return std::min(end, text_.size());
  }

  static std::uint64_t key_of(ColumnNumber parent, std::uint16_t place, std::uint64_t key) {
    return (key * 8 + place) * kMostColumns + parent;
  }

  ColumnNumber path_to(ColumnNumber parent, std::uint16_t place, std::uint64_t key) {
    const std::size_t known = steps_.column_count();
    const ColumnNumber path = steps_.column_for(key_of(parent, place, key));
    if (path == known) paths_[path] = {parent, place, 0, 0};
    return path;
  }

  /// The members of a map share one path, since its keys are data. A map shows itself by keys that are numbers, or by
  /// very many keys. A rare member of any other object joins those that have its key elsewhere.
  ColumnNumber path_to_member(ColumnNumber object, Bytes key, bool is_nested) {
    // Lower limits would mix the fields of wide records, and higher ones scatter a map over more columns.
    constexpr std::size_t kMostNestedInARecord = 10;
    constexpr std::size_t kMostInARecord = 512;
    const std::uint64_t hash = hash_of(key);
    Path& counts = paths_[object];
    const bool is_full = is_nested ? counts.nested_members >= kMostNestedInARecord : counts.members >= kMostInARecord;
    const bool is_a_number = !is_nested && !key.empty() && is_digit(key.front()) && is_digit(key.back());
    if (is_a_number || (is_full && !steps_.has_column(key_of(object, kMember, hash))))
      return path_to(object, kMember, 1);
    const std::size_t known = steps_.column_count();
    const ColumnNumber path = path_to(object, kMember, hash);
    if (path != known) return path;
    ++(is_nested ? counts.nested_members : counts.members);
    if (!is_nested) steps_.set_family(path, {path_to(kOddColumn, kMember + 1, hash)});
    return path;
  }

  /// Keys with several digits are most likely data that does not recur, such as dates or identifiers.
  [[nodiscard]] static bool is_a_name(Bytes key) { return std::ranges::count_if(key, is_digit) < 4; }

  [[nodiscard]] bool starts_a_nested_value(std::size_t colon) const {
    const std::size_t start = steps_.block()[colon + 1] == ' ' ? colon + 2 : colon + 1;
    return start < text_.size() && (text_[start] == '{' || text_[start] == '[');
  }

  [[nodiscard]] bool is_key(std::size_t end) const {
    for (++end; end < text_.size() && text_[end] == ' ';) ++end;
    return end < text_.size() && text_[end] == ':';
  }

  /// The path after a byte of punctuation.
  ColumnNumber path_after(std::uint8_t byte, ColumnNumber path) {
    const ColumnNumber parent = paths_[path].parent;
    const std::uint16_t place = paths_[path].place;
    if (byte == '[') return path_to(path, 0, 0);
    if (byte == '{') return path_to(path, kMember, 0);
    if (byte == ']' || byte == '}') return parent;
    if (byte == ':') return path_to(parent, kMember, 1);  // After a key that is data.
    return byte == ',' && place < kLastElement && path != kOddColumn ? path_to(parent, place + 1, 0) : path;
  }

  /// Adds the next value, if there is one.
  bool parse_next(std::size_t at) {
    for (ColumnNumber path = steps_.last().column; at < text_.size(); ++at) {
      const std::uint8_t byte = text_[at];
      if (kInBareValues.has(byte)) return steps_.add(at, bare_ends_.next(at), path, kBare), true;
      if (byte != '"') {
        // Records are the elements of an array, and all of them share their columns.
        if (byte == '{' && paths_[path].place <= kLastElement && path != kOddColumn)
          path = path_to(paths_[path].parent, kLastElement, 0);
        path = path_after(byte, path);
        continue;
      }
      const std::size_t end = end_of_string(at + 1);
      const Bytes contents = text_.first(end).subspan(at + 1);
      if (!is_key(end)) return steps_.add(at + 1, end, path, kString), true;
      if (!is_a_name(contents)) return steps_.add(at + 1, end, path_to(paths_[path].parent, kMember, 0), kString), true;
      at = static_cast<std::size_t>(std::ranges::find(text_.subspan(end), ':') - text_.begin());
      path = path_to_member(paths_[path].parent, contents, starts_a_nested_value(at));
    }
    return false;
  }

  Steps& steps_;
  Bytes text_;
  Bitmap string_ends_;
  Bitmap bare_ends_;
  std::span<Path> paths_;
};

}  // namespace

void split_json(Steps& steps, const Workspace& work) { JsonSplitter(steps, work).run(); }

}  // namespace huff::models::columns
