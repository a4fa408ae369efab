// The lists that a payload is made of: bytes, indices, integers and strings.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "models/children.hpp"
#include "models/columns/loops/loops.hpp"

namespace huff::models::columns {

/// Its methods throw Malformed.
class ListReader {
 public:
  ListReader(const coder::Decoding& decoding, bitio::ByteReader& in, ChildReader& children, std::size_t block_size,
             Revision revision)
      : decoding_(decoding),
        in_(in),
        children_(children),
        revision_(revision),
        text_left_(most_text_in(block_size)),
        prefixed_left_(block_size) {}

  [[nodiscard]] bool is_model_14() const { return revision_ == Revision::model_14; }
  [[nodiscard]] const coder::Decoding& decoding() const { return decoding_; }
  [[nodiscard]] Arena& arena() const { return decoding_.arena; }
  [[nodiscard]] bitio::ByteReader& fields() const { return in_; }

  /// A length, and that many bytes.
  std::uint64_t read_wide_number();

  /// Returns the largest.
  std::size_t read_indices(std::span<std::uint16_t> indices);
  void read_integers(std::span<std::uint64_t> integers);

  /// They lie in the caller's scope of the arena.
  Strings read_strings(std::size_t count);

  void read_bytes(MutableBytes bytes);

 private:
  Strings read_ended_strings(Ends ends, std::span<Reference> references);
  Bytes read_with_slack(std::size_t size);
  Bytes read_text(std::size_t size);

  const coder::Decoding& decoding_;
  bitio::ByteReader& in_;
  ChildReader& children_;
  Revision revision_;
  std::size_t text_left_;
  std::size_t prefixed_left_;  ///< For strings that have been given their prefixes.
};

/// Makes references, and lists the values that are too long for one.
class ReferenceMaker {
 public:
  /// For values of so many bytes in all.
  ReferenceMaker(Arena& arena, std::size_t text_size) : long_values_(arena.take<Value>(text_size / Reference::kLong)) {}

  Reference to(std::size_t start, std::size_t size) {
    if (size < Reference::kLong) [[likely]] {
      return Reference::to(start, size);
    }
    long_values_[count_] = {static_cast<std::uint32_t>(start), static_cast<std::uint32_t>(size)};
    return Reference::to(count_++, Reference::kLong);
  }

  [[nodiscard]] const Value* long_values() const { return long_values_.data(); }

 private:
  std::span<Value> long_values_;
  std::size_t count_ = 0;
};

}  // namespace huff::models::columns
