// A model can have any bytes coded by the other models, as a child block inside its own payload.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>

#include "bitio/back_writer.hpp"
#include "bitio/byte_reader.hpp"
#include "coder/decoding.hpp"

namespace huff::models {

// These bound a decoder's time, memory and stack. The block of a frame has depth 0, and its children have depth 1.
constexpr int kDeepestChild = 3;
constexpr std::size_t most_bytes_in_children_of(std::size_t size) { return 2 * size; }

/// What a parent knows of a child's bytes, so that only the models that could win are asked.
enum class Hint {
  any,
  strings,  ///< Text or code, in which strings are likely to repeat.
  symbols,  ///< Each byte stands for itself, and a few values may fill most of them.
  numbers,  ///< An array of integers.
};

/// Writes the children of one block. The choice implements it, since it lies above the models.
class ChildWriter {
 public:
  virtual ~ChildWriter() = default;

  /// Puts a child block in front of `out`. The parent keeps to `most_bytes_in_children_of`.
  virtual void prepend(Bytes contents, Hint hint, bitio::BackWriter& out) = 0;
};

struct ChildHeader {
  std::uint8_t model;
  std::size_t size;
  std::size_t payload_size;

  /// Throws Malformed.
  static ChildHeader read(bitio::ByteReader& in);
  void prepend(bitio::BackWriter& out) const;
};

/// Reads the children of one block. Its methods throw Malformed.
class ChildReader {
 public:
  ChildReader(const coder::Decoding& decoding, std::size_t parent_size, int parent_depth)
      : decoding_(decoding), bytes_left_(most_bytes_in_children_of(parent_size)), depth_(parent_depth + 1) {}

  /// Takes the next child from `in`, which must fill `contents` exactly.
  void read(bitio::ByteReader& in, MutableBytes contents);

  /// The model and the parameters of the next child in words, given the start of it.
  static std::string describe(bitio::ByteReader& in);

 private:
  const coder::Decoding& decoding_;
  std::size_t bytes_left_;
  int depth_;
};

}  // namespace huff::models
