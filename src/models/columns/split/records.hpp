// Records of fields between separators: the lines of CSV and its kin, the rows of an SQL dump, and FASTQ's four lines.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "models/columns/bitmap.hpp"
#include "models/columns/split/dialect.hpp"

namespace huff::models::columns {

class RecordReader {
 public:
  /// A record with more is taken for one field.
  static constexpr std::size_t kMostFields = 1024;

  /// The text must have kTextSlack. The reader lies in the caller's scope of the arena.
  RecordReader(Bytes text, const Dialect& dialect, const Workspace& work);

  /// Where the first record starts that follows the one which ends at `end`, or which `end` lies in.
  [[nodiscard]] std::size_t start_after(std::size_t end) const;

  /// Finds the fields of the record that starts there, and returns their count.
  std::size_t read(std::size_t start);

  /// A quicker `read` for records that follow each other. It fails unless the record has so many fields, counting every
  /// separator, quoted or not.
  bool read_plain(std::size_t start, std::size_t fields);

  // Of a field of that record. A quoted field has its quotes.
  [[nodiscard]] std::size_t start_of(std::size_t field) const { return starts_[field]; }
  [[nodiscard]] std::size_t end_of(std::size_t field) const { return starts_[field + 1] - 1; }

 private:
  [[nodiscard]] std::size_t after_quoted(std::size_t start) const;
  std::size_t read_fastq(std::size_t start);
  void list_fields_from(std::size_t start);

  Bytes text_;
  Dialect dialect_;
  Bitmap field_ends_;
  Bitmap record_ends_;
  Bitmap quotes_;
  const ScanLoops& loops_;
  std::span<std::uint32_t> own_starts_;
  const std::uint32_t* starts_ = nullptr;  ///< Of the record that was read: in `own_starts_`, or among the listed.

  // Where fields start in the stretch of text that `read_plain` has come to.
  std::span<std::uint32_t> room_for_listed_;
  std::span<std::uint32_t> listed_;
};

/// Neighbouring fields that make one value, without the bytes that all their values start and end with.
struct FieldGroup {
  std::uint16_t first;
  std::uint16_t last;
  std::uint16_t prefix;
  std::uint16_t suffix;
  std::uint16_t column;
};

/// Groups the fields of the records that have so many, by a sample of those from `start` on. Constant fields are in no
/// group. It is empty if there are too few such records.
ArenaVector<FieldGroup> group_fields(Bytes text, RecordReader& records, std::size_t start, std::size_t fields,
                                     Arena& arena);

}  // namespace huff::models::columns
