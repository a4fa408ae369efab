#pragma once

#include "reference/fields.hpp"

namespace reference {

/// One child block of such a size.
Bytes read_child(Fields& in, Number least_size, Number most_size, Number depth);

/// "Child blocks" in docs/format.md: the children of one block.
class Children {
 public:
  Children(Number parent_size, Number parent_depth) : parent_size_(parent_size), depth_(parent_depth + 1) {}

  Bytes read(Fields& in, Number expected_size);

 private:
  Number parent_size_;
  Number depth_;
  Number total_size_ = 0;
};

}  // namespace reference
