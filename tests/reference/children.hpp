#pragma once

#include "reference/models.hpp"

namespace reference {

/// One child block of such a size.
Bytes read_child(Fields& in, Number least_size, Number most_size, Place place);

/// "Child blocks" in docs/format.md: the children of one block.
class Children {
 public:
  Children(Number parent_size, Place of_parent)
      : parent_size_(parent_size), place_{of_parent.depth + 1, of_parent.is_extensible} {}

  Bytes read(Fields& in, Number expected_size);
  Bytes read_any_size(Fields& in);

 private:
  Number parent_size_;
  Place place_;
  Number total_size_ = 0;
};

}  // namespace reference
