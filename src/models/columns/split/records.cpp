#include "models/columns/split/records.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>

namespace huff::models::columns {
namespace {

using Splitter = Dialect::Splitter;

/// So many words of the bitmap are listed at a time, which keeps the list in the cache.
constexpr std::size_t kWordsListed = 256;

ByteClass record_ends_of(const Dialect& dialect) {
  ByteClass ends = ByteClass::of(dialect.line_end);
  if (dialect.splitter == Splitter::sql) ends.add(')');
  return ends;
}

ByteClass field_ends_of(const Dialect& dialect) {
  ByteClass ends = record_ends_of(dialect);
  if (dialect.splitter != Splitter::fastq) ends.add(dialect.separator);
  return ends;
}

ByteClass quotes_of(const Dialect& dialect) {
  ByteClass quotes(dialect.splitter == Splitter::sql ? "\\" : "");
  quotes.add(dialect.quote);
  return quotes;
}

}  // namespace

RecordReader::RecordReader(Bytes text, const Dialect& dialect, const Workspace& work)
    : text_(text),
      dialect_(dialect),
      field_ends_(text, field_ends_of(dialect), work),
      record_ends_(text, record_ends_of(dialect), work),
      quotes_(dialect.quote != 0 ? Bitmap(text, quotes_of(dialect), work) : field_ends_),
      loops_(scan_loops_of(work.kernel)),
      own_starts_(work.arena.take<std::uint32_t>(kMostFields + 1)),
      room_for_listed_(work.arena.take<std::uint32_t>(64 * kWordsListed + kPlacesAtOnce + 1)) {}

std::size_t RecordReader::start_after(std::size_t end) const {
  const std::uint8_t opener = dialect_.splitter == Splitter::sql ? '(' : dialect_.line_end;
  return static_cast<std::size_t>(std::ranges::find(text_.subspan(end), opener) - text_.begin()) + 1;
}

// Only a quote that is followed by the end of a field closes one. Without that, the first was no quote. So a stray one
// spoils no later record, and a block may start inside a quoted field.
std::size_t RecordReader::after_quoted(std::size_t start) const {
  std::size_t quote = quotes_.next(start + 1);
  while (quote + 1 < text_.size() && (text_[quote] == '\\' || text_[quote + 1] == dialect_.quote)) {
    quote = quotes_.next(quote + 2);
  }
  const bool is_closed = quote + 1 < text_.size() && (field_ends_.next(quote) == quote + 1 || text_[quote + 1] == '\r');
  return is_closed ? quote + 1 : start;
}

// A line that is out of place is a record of one field.
std::size_t RecordReader::read_fastq(std::size_t start) {
  for (std::size_t line = 0, at = start; line < 4; ++line) {
    at = std::min(field_ends_.next(at), text_.size()) + 1;
    own_starts_[line + 1] = static_cast<std::uint32_t>(at);
  }
  return text_[start] == '@' && starts_[2] < text_.size() && text_[starts_[2]] == '+' && starts_[3] <= text_.size() ? 4
                                                                                                                    : 1;
}

void RecordReader::list_fields_from(std::size_t start) {
  const std::size_t word = start / 64;
  const std::span bits(field_ends_.words() + word, std::min(kWordsListed, text_.size() / 64 + 1 - word));
  room_for_listed_[0] = 0;
  listed_ = room_for_listed_.first(1 + loops_.list_bits(bits, 64 * word, &room_for_listed_[1]));
}

bool RecordReader::read_plain(std::size_t start, std::size_t fields) {
  const std::size_t end = record_ends_.next(start);
  if (end - start > 64 * kWordsListed / 2 || dialect_.splitter == Splitter::fastq) return false;
  if (listed_.empty() || listed_.back() <= end) list_fields_from(start);
  while (listed_[1] <= start) listed_ = listed_.subspan(1);
  if (fields >= listed_.size() || listed_[fields] != end + 1) return false;
  listed_[0] = static_cast<std::uint32_t>(start);
  starts_ = listed_.data();
  listed_ = listed_.subspan(fields);
  return true;
}

std::size_t RecordReader::read(std::size_t start) {
  std::uint32_t* const starts = own_starts_.data();
  starts_ = starts;
  starts[0] = static_cast<std::uint32_t>(start);
  if (dialect_.splitter == Splitter::fastq) return read_fastq(start);
  const std::uint8_t* const text = text_.data();
  const std::size_t size = text_.size();
  const std::uint8_t separator = dialect_.separator;
  const int quote = dialect_.quote != 0 ? dialect_.quote : -1;
  Bitmap::Cursor ends(field_ends_, start);
  std::size_t count = 0;
  std::size_t end = start - 1;
  do {
    if (text[end + 1] == quote && end + 1 < size) ends.seek(after_quoted(end + 1));
    end = ends.next();
    starts[std::min(++count, kMostFields)] = static_cast<std::uint32_t>(end + 1);
  } while (text[end] == separator && end < size);
  if (count <= kMostFields) return count;
  starts[1] = starts[kMostFields];
  return 1;
}

}  // namespace huff::models::columns
