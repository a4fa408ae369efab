#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "models/columns/read/integers.hpp"
#include "models/columns/read/printer.hpp"

namespace huff::models::columns {

struct DecodedColumn {
  Strings values{};
  std::size_t count = 0;
  Coding coding = Coding::text;

  // What later columns may be predicted from. Each is empty unless the column has it.
  std::span<const std::uint16_t> entry_numbers{};  ///< From 1.
  std::size_t entries = 0;
  std::span<const std::uint64_t> integers{};

  // What it is predicted from itself, if anything.
  const DecodedColumn* other = nullptr;
  bool follows_previous = false;

  Bytes first_shape{};  ///< Of its numbers, or of its entries if they are numbers. Reports name the column by it.

  mutable std::uint8_t times_summed = 0;
};

/// Decodes one column after another. They lie in the caller's scope of the arena. Its methods throw Malformed.
class ColumnReader {
 public:
  /// Takes the list of shared strings, which has `shared_count`.
  ColumnReader(ListReader& lists, std::size_t shared_count, std::size_t block_size);

  /// The next of the shared strings.
  Strings take_shared(std::size_t count);

  DecodedColumn read(std::size_t count, std::span<const DecodedColumn> earlier);

  void finish() const;

 private:
  using Earlier = std::span<const DecodedColumn>;

  DecodedColumn read_as(Coding coding, std::size_t count, Earlier earlier);
  DecodedColumn read_dictionary(std::size_t count, Earlier earlier);
  DecodedColumn read_numbers(std::size_t count, Earlier earlier);
  DecodedColumn read_sizes(std::size_t count, Earlier earlier);

  /// For each of `count` values, how far its row lies from that of the value before.
  std::span<const std::uint64_t> read_places(std::size_t count, Earlier earlier);

  /// The earlier columns, from the one on that the payload names.
  Earlier read_first_summed(Earlier earlier);

  /// Takes so many `columns` off the front. Each must have `count` values.
  static Earlier take_summed(Earlier& from, std::size_t columns, std::size_t count);

  const DecodedColumn& read_other_column(std::size_t count, Earlier earlier);
  Prediction read_prediction(std::uint8_t flags, std::size_t count, Earlier earlier);

  ListReader& lists_;
  Strings shared_;
  std::size_t shared_left_;

  NumberPrinter printer_;
};

}  // namespace huff::models::columns
