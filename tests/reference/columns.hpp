// "Columns" in docs/format.md.
#pragma once

#include "reference/children.hpp"

namespace reference {

Bytes read_columns(Fields& in, Number size, Children children);

/// "Columns of model 14".
Bytes read_segments(Fields& in, Number size, Children children);

}  // namespace reference
