// How a block is read as records of numbers, and how each number is predicted: the parameters of a payload.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>

#include "bitio/back_writer.hpp"
#include "bitio/byte_reader.hpp"
#include "models/predict/parameters.hpp"
#include "platform/arena.hpp"

namespace huff::models::predict {

constexpr std::size_t kLargestBlock = std::size_t{2} << 20;
constexpr std::size_t kLargestRecord = 128;

enum class Predictor : std::uint8_t {
  none,
  difference,
  second_difference,
  median,
  weighted,
  table,  ///< None, and the field's byte has a stream of its own.
  linear,
};

struct Field {
  Reading reading;
  Predictor predictor = Predictor::difference;
  RowPredictor::Weights weights{};
  Framing framing{};
  std::uint64_t drift = 0;  ///< The usual difference, as of a clock.
  std::size_t exceptions = 0;

  [[nodiscard]] bool uses_rows() const { return predictor == Predictor::median || predictor == Predictor::weighted; }

  bool operator==(const Field&) const = default;
};

/// Takes `weight` sixteenths of one field's numbers from another's of the same width.
struct Lift {
  std::uint8_t target;
  std::uint8_t source;
  std::int8_t weight;

  bool operator==(const Lift&) const = default;
};

struct Layout {
  /// Without an arena, it uses the heap.
  explicit Layout(platform::Allocator<Field> memory = {}) : fields(memory), lifts(memory) {}

  std::size_t head = 0;     ///< The bytes before the first record.
  std::size_t row = 0;      ///< In records; 0 if there are no rows.
  std::size_t padding = 0;  ///< The bytes after each row.
  ArenaVector<Field> fields;
  ArenaVector<Lift> lifts;

  [[nodiscard]] std::size_t record_size() const;

  /// The bytes after which the layout repeats.
  [[nodiscard]] std::size_t period() const { return padding > 0 ? row * record_size() + padding : record_size(); }

  /// How many whole records a block has, and where one of them starts.
  [[nodiscard]] std::size_t count_in(std::size_t block_size) const;
  [[nodiscard]] std::size_t start_of(std::size_t record) const;

  /// How many of its bytes are in no record.
  [[nodiscard]] std::size_t gap_bytes_in(std::size_t block_size) const {
    return block_size - count_in(block_size) * record_size();
  }

  /// Calls `visit(start, size)` for each run of bytes of a block that is not in a record.
  template <class Visit>
  void for_each_gap(std::size_t block_size, Visit visit) const {
    const std::size_t count = count_in(block_size);
    visit(0, head);
    for (std::size_t next = row; padding > 0 && next < count; next += row) visit(start_of(next) - padding, padding);
    const std::size_t end = count > 0 ? start_of(count - 1) + record_size() : head;
    visit(end, block_size - end);
  }

  bool operator==(const Layout&) const = default;
};

void prepend_layout(const Layout& layout, bitio::BackWriter& out);

/// Throws Malformed.
Layout read_layout(bitio::ByteReader& in, std::size_t block_size, Arena& arena);

/// Such as "2 x 16 bits, linear 8". It reads only the start of a layout.
std::string describe_layout(bitio::ByteReader& in);

}  // namespace huff::models::predict
