#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "models/columns/read/shapes.hpp"

namespace huff::models::columns {

/// Holds the text of all columns of numbers, in the caller's scope of the arena.
class NumberPrinter {
 public:
  NumberPrinter(const coder::Decoding& decoding, std::size_t block_size)
      : decoding_(decoding),
        text_(decoding.arena.take(block_size + kPrintingSlack).first(block_size)),
        maker_(decoding.arena, block_size) {}

  /// `seconds` is empty unless each value has a second integer. Throws Malformed.
  Strings print(Shapes& shapes, std::span<const std::uint64_t> integers, std::span<const std::uint64_t> seconds,
                std::span<Reference> references);

  /// Prints a value for each reference. `numbers` has the first term of all values, then the second, and so on.
  /// `all_bits` is less than 128 only if all numbers are.
  Strings print_varints(std::span<const std::uint32_t> numbers, std::uint32_t all_bits,
                        std::span<Reference> references);

 private:
  void print_literals(Shapes& shapes);
  bool print_from_table(Shapes& shapes, const Printing& printing, std::span<Reference> references);
  void print_binary_numbers(const Shapes& shapes, const Printing& printing, Reference* references);
  void print_each(Shapes& shapes, const Printing& printing, std::span<const std::uint64_t> seconds,
                  Reference* references);

  const coder::Decoding& decoding_;
  MutableBytes text_;
  std::size_t size_ = 0;
  ReferenceMaker maker_;
};

}  // namespace huff::models::columns
