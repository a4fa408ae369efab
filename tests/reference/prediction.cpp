#include "reference/prediction.hpp"

#include <bit>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "reference/predictors.hpp"
#include "reference/streams.hpp"

namespace reference {
namespace {

struct RecordField {
  Number width;
  bool big_endian;
  Number kind;
  Predictor predictor;
  Number base = 0;
  Number factor = 0;
  Number exceptions = 0;
  Column x{};
};

RecordField read_form(Fields& in) {
  const Number form = in.number(1);
  RecordField field{form % 16, (form & 16) != 0, form / 32, {in.number(1)}};
  const Number width = field.width;
  const bool is_wide = width == 4 || width == 8;
  check((width >= 1 && width <= 3) || is_wide);
  check(field.kind == 0 || (field.kind == 1 && width == 2) || (field.kind <= 2 && is_wide));
  check(field.predictor.number <= 13 && (field.predictor.number != 5 || width == 1));
  return field;
}

void read_details(Fields& in, Number row, Number count, RecordField& field) {
  const auto number = [&](Number most) {
    const Number size = in.varint();
    check(size <= most);
    return in.number(static_cast<int>(size));
  };
  field.base = number(field.width);
  field.factor = number(field.kind == 2 ? 8 : field.width);
  field.exceptions = in.varint();
  check(field.factor > 0 && field.exceptions <= count / 2);
  Predictor& predictor = field.predictor;
  if (predictor.number == 1) predictor.drift = number(8);
  if (predictor.number == 3 || predictor.number == 4) check(row > 0);
  if (predictor.number == 4) predictor.weights = in.bytes(5);
  if (predictor.number >= 6) {
    predictor.frame = 32 * in.number(1);
    predictor.track = predictor.frame * in.varint();
    check(predictor.frame >= 128 && predictor.track > 0 && predictor.track <= 16384 + count / 4);
  }
}

/// Step 2.
void undo_lifts(const Bytes& lifts, std::vector<RecordField>& fields) {
  for (std::size_t at = lifts.size(); at > 0; at -= 3) {
    check(lifts[at - 3] < fields.size() && lifts[at - 2] < fields.size() && lifts[at - 3] != lifts[at - 2]);
    RecordField& target = fields[lifts[at - 3]];
    const RecordField& source = fields[lifts[at - 2]];
    check(target.width == source.width);
    const Signed weight = with_sign(lifts[at - 1], 8);
    for (std::size_t i = 0; i < target.x.size(); ++i) {
      // The product can have 71 bits, so the sixteens and the rest are multiplied apart.
      const Signed value = with_sign(source.x[i], bits_of_column(source.width));
      target.x[i] += static_cast<Number>(value >> 4) * static_cast<Number>(weight) +
                     static_cast<Number>((value & 15) * weight >> 4);
    }
  }
}

Number value_of(const RecordField& field, Number x) {
  if (field.kind == 2) {
    const auto n = static_cast<double>(with_sign(field.base + x, field.width == 4 ? 32 : 52));
    const double quotient = n / static_cast<double>(field.factor);
    return field.width == 4 ? std::bit_cast<std::uint32_t>(static_cast<float>(quotient))
                            : std::bit_cast<Number>(quotient);
  }
  const Number value = field.base + field.factor * x;
  const Number top = Number{1} << (8 * field.width - 1);
  return field.kind == 1 && (value & top) != 0 ? value ^ (top - 1) : value;
}

/// Steps 3 and 4. Each x is left as the field's bytes, the first one lowest.
void make_values(Residuals& residuals, RecordField& field) {
  for (Number& x : field.x) {
    const Number value = x = value_of(field, x);
    for (Number j = 0; field.big_endian && j < field.width; ++j) x = x << 8 | (value >> 8 * j & 255);
  }
  const Column skips = residuals.take(field.exceptions, 32);
  const Column steps = residuals.take(field.exceptions, bits_of_column(field.width));
  Number at = 0;
  Number sum = 0;
  for (std::size_t i = 0; i < skips.size(); ++i) {
    at += skips[i] & 0xFFFF'FFFF;
    check(at < field.x.size());
    field.x[at++] = sum += steps[i];
  }
}

}  // namespace

Bytes read_records(Fields& in, Number size) {
  std::vector<RecordField> fields;
  Number record = 0;
  for (Number left = in.number(1); left > 0; --left) record += fields.emplace_back(read_form(in)).width;
  const Number row = in.varint();
  const Number padding = in.number(1);
  const Number head = in.varint();
  check(size <= 2097152 && record >= 1 && record <= 128 && head <= size);
  check(row == 0 ? padding == 0 : row >= 18 && row <= 2097152);
  std::vector<Number> starts;
  for (Number at = head; at + record <= size;) {
    starts.push_back(at);
    at += record + (row > 0 && starts.size() % row == 0 ? padding : 0);
  }

  const Number count = starts.size();
  Number groups = 0;
  for (RecordField& field : fields) {
    read_details(in, row, count, field);
    groups += (field.predictor.number == 5 ? 0 : (count + 31) / 32) + 2 * ((field.exceptions + 31) / 32);
  }
  const Bytes lifts = in.bytes(3 * in.number(1));
  check(lifts.size() / 3 <= 2 * fields.size());
  Fields gaps(read_stream(in, size));
  Fields filters(read_stream(in, size + 33 * fields.size()));
  Residuals residuals(in, groups);

  for (RecordField& field : fields) {
    if (field.predictor.number == 5) {
      const Bytes table = read_stream(in, count);
      check(table.size() == count);
      field.x.assign(table.begin(), table.end());
    } else {
      field.x = residuals.take(count, bits_of_column(field.width));
      add_predictions(field.x, field.predictor, field.width, row, filters);
    }
  }
  undo_lifts(lifts, fields);
  for (RecordField& field : fields) make_values(residuals, field);

  Bytes contents;
  for (std::size_t i = 0; i < count; ++i) {
    append(contents, gaps.bytes(starts[i] - contents.size()));
    for (const RecordField& field : fields) {
      for (Number j = 0; j < field.width; ++j) contents.push_back(static_cast<std::uint8_t>(field.x[i] >> 8 * j));
    }
  }
  append(contents, gaps.bytes(size - contents.size()));
  check(gaps.at_end() && filters.at_end());
  residuals.check_end();
  return contents;
}

}  // namespace reference
