#pragma once

#include "reference/fields.hpp"

namespace reference {

/// Where a block lies in its tree of blocks.
struct Place {
  Number depth = 0;
  bool is_extensible = false;  ///< Whether the outermost block is.
};

/// "Models" in docs/format.md.
Bytes read_payload(Number model, Fields& in, Number size, Place place = {});

}  // namespace reference
