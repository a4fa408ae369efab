#pragma once

#include "reference/fields.hpp"

namespace reference {

/// What a far block needs to know of its frame.
struct Frame {
  Bytes contents;  ///< So far.
  Number reach_log = 24;
  Bytes base;
};

/// "Far copies" in docs/format.md, after the check. It appends the block to the frame's contents.
void read_far_copies(Fields& in, Number size, bool is_extensible, Frame& frame);

/// The same for "Prefixed blocks".
void read_prefixed(Fields& in, Number size, Frame& frame);

}  // namespace reference
