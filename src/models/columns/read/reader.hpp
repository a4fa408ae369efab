#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "models/columns/read/column_reader.hpp"

namespace huff::models::columns {

/// A segment with all its lists decoded. Only copying is left to do.
struct DecodedBlock {
  std::span<const DecodedColumn> columns;
  std::span<const std::size_t> coded_sizes;  ///< What each column takes in the payload, without its shared strings.
  std::span<const std::uint16_t> column_of_kind;
  std::span<const std::uint32_t> uses_of_kind;
  Strings glues;
  ArenaVector<Rows> steps;
};

/// It lies in the caller's scope of the arena. Throws Malformed.
DecodedBlock decode_lists(const coder::Decoding& decoding, bitio::ByteReader& in, std::size_t block_size,
                          ChildReader& children, Revision revision);

}  // namespace huff::models::columns
