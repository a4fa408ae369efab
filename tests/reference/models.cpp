#include "reference/models.hpp"

#include <cstdint>
#include <vector>

#include "reference/columns.hpp"
#include "reference/machine_code.hpp"
#include "reference/matches.hpp"
#include "reference/prediction.hpp"
#include "reference/sorting.hpp"
#include "reference/streams.hpp"
#include "reference/utf16.hpp"

namespace reference {
namespace {

/// "Run lengths".
Bytes read_runs(Fields& in, Number size) {
  const Number mode = in.number(1);
  auto background = static_cast<std::uint8_t>(in.number(1));
  check(mode < 2 || (mode == 2 && (background == 0 || background == 255)));
  const Bytes gap_codes = read_stream(in, mode == 2 ? 4 * size : size);
  Fields values(mode == 2 ? Bytes{} : read_stream(in, size));
  BitString extra(in);

  Bytes contents;
  if (mode == 2) contents.resize(size, background);
  Number position = 0;
  for (const Number code : gap_codes) {
    position += code < 160 ? code : 156 + ((4 + code % 4) << (code - 160) / 4) + extra.bits((code - 160) / 4);
    check(position < (mode == 2 ? 8 * size : size));
    if (mode == 2) {
      contents[position / 8] ^= static_cast<std::uint8_t>(128 >> position % 8);
    } else {
      contents.resize(position, background);
      contents.push_back(static_cast<std::uint8_t>(values.number(1)));
      if (mode == 0) background = contents.back();
    }
    ++position;
  }
  contents.resize(size, background);
  check(values.at_end());
  extra.check_end();
  return contents;
}

/// The numbered steps of "Planes". Bits above the `sign` mean nothing.
void restore_numbers(std::vector<Number>& x, Number sign, bool is_float, Number deltas, Number channels) {
  if (deltas == 0) {
    for (Number& one : x) one = is_float ? one / 2 + sign * (one % 2) : one;
    return;
  }
  for (Number& one : x) one = one % 2 == 0 ? one / 2 : 0 - (one / 2 + 1);
  for (Number pass = 0; pass < deltas; ++pass) {
    for (Number i = channels; i < x.size(); ++i) x[i] += x[i - channels];
  }
  for (Number& one : x) one = is_float && (one & sign) != 0 ? one ^ (sign - 1) : one;
}

/// "Planes".
Bytes read_planes(Fields& in, Number size) {
  const Number width = in.number(1);
  const Number flags = in.number(1);
  const Number channels = in.number(1);
  const Number head = in.number(1);
  check((width >= 1 && width <= 4) || width == 8);
  check(flags / 4 <= 2 && channels >= 1 && channels <= 16 && head < width && head <= size);
  Bytes contents = in.bytes(head);
  const Bytes tail = in.bytes((size - head) % width);

  std::vector<Number> x((size - head) / width);
  for (Number j = 0; j < width; ++j) {
    const Bytes plane = read_stream(in, x.size());
    check(plane.size() == x.size());
    for (Number i = 0; i < x.size(); ++i) x[i] += Number{plane[i]} << 8 * j;
  }
  restore_numbers(x, Number{1} << (8 * width - 1), (flags & 2) != 0, flags / 4, channels);
  for (const Number element : x) {
    for (Number j = 0; j < width; ++j) {
      contents.push_back(static_cast<std::uint8_t>(element >> 8 * ((flags & 1) != 0 ? width - 1 - j : j)));
    }
  }
  append(contents, tail);
  return contents;
}

}  // namespace

// NOLINTNEXTLINE(misc-no-recursion): the depth is limited.
Bytes read_payload(Number model, Fields& in, Number size, Place place) {
  if (model == 1) return in.bytes(size);
  if (model == 4) return read_runs(in, size);
  if (model == 5) return read_planes(in, size);
  if (model == 6) return read_matches(in, size);
  if (model == 7) return read_records(in, size);
  if (model == 8) return read_machine_code(in, size, Children(size, place));
  if (model == 9) return read_columns(in, size, Children(size, place));
  if (model == 14) return read_segments(in, size, Children(size, place));
  if (model == 15) return read_utf16(in, size, Children(size, place));
  if (model == 16) return read_sorted(in, size);
  check(model == (in.peek() <= 2 ? 2 : 3));
  return read_stream(in, size);
}

}  // namespace reference
