// A model can have any bytes coded by the other models, as a child block inside its own payload.
#pragma once

#include <cstddef>
#include <string>

#include "bitio/back_writer.hpp"
#include "bitio/byte_reader.hpp"
#include "coder/decoding.hpp"
#include "models/block_numbers.hpp"
#include "models/shared/content.hpp"

namespace huff::models {

// These bound a decoder's time, memory and stack. The block of a frame has depth 0, and its children have depth 1.
constexpr int kDeepestChild = 3;
constexpr std::size_t most_bytes_in_children_of(std::size_t size) { return 2 * size; }

/// Writes the children of one block. The choice implements it, since it lies above the models.
class ChildWriter {
 public:
  virtual ~ChildWriter() = default;

  /// Puts a child block in front of the parent's output. The parent keeps to `most_bytes_in_children_of`, and says what
  /// it knows of the bytes, so that only the models that could win are asked.
  virtual void prepend(Bytes contents, Content content) = 0;
};

/// Where a block lies in its tree of blocks.
struct Nesting {
  int depth = 0;
  bool is_extensible = false;  ///< Whether the outermost block is.
};

/// Takes the model of a child from `in`. Throws Malformed, or NewerModel.
Number read_child_model(bitio::ByteReader& in, bool is_extensible);

struct ChildHeader {
  Number model;
  std::size_t size;
  std::size_t payload_size;

  /// Throws Malformed.
  static ChildHeader read(bitio::ByteReader& in, bool is_extensible);
  void prepend(bitio::BackWriter& out) const;
};

/// Reads the children of one block. Its methods throw Malformed.
class ChildReader {
 public:
  ChildReader(const coder::Decoding& decoding, std::size_t parent_size, Nesting of_parent)
      : decoding_(decoding),
        bytes_left_(most_bytes_in_children_of(parent_size)),
        nesting_{of_parent.depth + 1, of_parent.is_extensible} {}

  /// Takes the next child from `in`, which must fill `contents` exactly.
  void read(bitio::ByteReader& in, MutableBytes contents);

  /// The same for a child that states its own size. The contents lie in the caller's scope of the arena.
  Bytes read_any_size(bitio::ByteReader& in);

  /// The model and the parameters of the next child in words, given the start of it.
  static std::string describe(bitio::ByteReader& in);

 private:
  const coder::Decoding& decoding_;
  std::size_t bytes_left_;
  Nesting nesting_;
};

}  // namespace huff::models
