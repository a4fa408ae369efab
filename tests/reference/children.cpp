#include "reference/children.hpp"

#include "reference/models.hpp"

namespace reference {

// NOLINTNEXTLINE(misc-no-recursion): the depth is limited.
Bytes Children::read(Fields& in, Number expected_size) {
  const Number model = in.number(1);
  const Number size = in.varint();
  const Number payload_size = in.varint();
  check(size >= 1 && size <= 8388608 && size == expected_size && payload_size <= size);
  total_size_ += size;
  check(depth_ <= 3 && total_size_ <= 2 * parent_size_);

  Fields payload(in.bytes(payload_size));
  Bytes contents = read_payload(model, payload, size, depth_);
  check(payload.at_end() && contents.size() == size);
  return contents;
}

}  // namespace reference
