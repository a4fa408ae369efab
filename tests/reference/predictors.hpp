// "Residuals" and "Predictors" in docs/format.md.
#pragma once

#include <cstdint>
#include <vector>

#include "reference/fields.hpp"

namespace reference {

using Column = std::vector<Number>;
using Signed = std::int64_t;

/// s(v), of the low `bits`.
inline Signed with_sign(Number value, Number bits) { return static_cast<Signed>(value << (64 - bits)) >> (64 - bits); }

class Residuals {
 public:
  Residuals(Fields& in, Number groups);

  Column take(Number count, Number bits);
  void check_end();

 private:
  void append_group(Number bits, Column& to);

  Fields low_bits_;
  BitString extra_;
  Fields scales_;
  std::vector<Fields> symbols_;
  Number scale_ = 0;
};

struct Predictor {
  Number number;
  Number drift = 0;
  Bytes weights{};
  Number frame = 0;  ///< In numbers, and so is the track.
  Number track = 0;
};

/// Turns the residuals of a field of `width` bytes into its numbers. Their bits above the field's mean nothing.
void add_predictions(Column& x, const Predictor& predictor, Number width, Number row, Fields& filters);

inline Number bits_of_column(Number width) { return width == 3 ? 32 : 8 * width; }

}  // namespace reference
