#include "reference/children.hpp"

namespace reference {

// NOLINTNEXTLINE(misc-no-recursion): the depth is limited.
Bytes read_child(Fields& in, Number least_size, Number most_size, Place place) {
  const Number model = in.number(1);
  const Number size = in.varint();
  const Number payload_size = in.varint();
  check(size >= 1 && size <= 8388608 && size >= least_size && size <= most_size && payload_size <= size &&
        place.depth <= 3);
  check(model <= 9 || place.is_extensible);

  Fields payload(in.bytes(payload_size));
  Bytes contents = read_payload(model, payload, size, place);
  check(payload.at_end() && contents.size() == size);
  return contents;
}

// NOLINTNEXTLINE(misc-no-recursion)
Bytes Children::read(Fields& in, Number expected_size) {
  total_size_ += expected_size;
  check(total_size_ <= 2 * parent_size_);
  return read_child(in, expected_size, expected_size, place_);
}

// NOLINTNEXTLINE(misc-no-recursion)
Bytes Children::read_any_size(Fields& in) {
  Bytes contents = read_child(in, 1, 2 * parent_size_ - total_size_, place_);
  total_size_ += contents.size();
  return contents;
}

}  // namespace reference
