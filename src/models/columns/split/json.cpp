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
    paths_[kOddColumn] = {kOddColumn, 0};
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
    std::uint16_t place;  ///< In an array, or kMember.
  };

  /// A block may start anywhere, even inside a string. A line or an object is the likeliest start of a record.
  [[nodiscard]] std::size_t start_of_a_record() const {
    const Bytes start = text_.first(std::min<std::size_t>(text_.size(), 16 << 10));
    const auto line = std::ranges::find(start, '\n');
    const auto object = std::find(line == start.end() ? start.begin() : line, start.end(), '{');
    return object == start.end() ? 0 : static_cast<std::size_t>(object - start.begin());
  }

  /// A line break ends it too, so that a stray quote spoils only its own line.
  [[nodiscard]] std::size_t end_of_string(std::size_t start) const {
    std::size_t end = string_ends_.next(start);
    while (end < text_.size() && text_[end] == '\\') end = string_ends_.next(end + 2);
    return std::min(end, text_.size());
  }

  ColumnNumber path_to(ColumnNumber parent, std::uint16_t place, std::uint64_t key) {
    const ColumnNumber path = steps_.column_for((key * 8 + place) * kMostColumns + parent);
    if (path != kOddColumn) paths_[path] = {parent, place};
    return path;
  }

  /// Keys with several digits are most likely data, such as dates or identifiers.
  [[nodiscard]] static bool is_a_name(Bytes key) {
    return std::ranges::count_if(key, [](std::uint8_t byte) { return byte >= '0' && byte <= '9'; }) < 4;
  }

  [[nodiscard]] bool is_key(std::size_t end) const {
    for (++end; end < text_.size() && text_[end] == ' ';) ++end;
    return end < text_.size() && text_[end] == ':';
  }

  /// The path after a byte of punctuation.
  ColumnNumber path_after(std::uint8_t byte, ColumnNumber path) {
    const auto [parent, place] = paths_[path];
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
      path = path_to(paths_[path].parent, kMember, hash_of(contents));
      at = static_cast<std::size_t>(std::ranges::find(text_.subspan(end), ':') - text_.begin());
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
