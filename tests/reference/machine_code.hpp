// "Machine code" in docs/format.md.
#pragma once

#include "reference/children.hpp"

namespace reference {

/// The contents, given those of the child.
Bytes with_relative_targets(Number filter, Bytes bytes);

Bytes read_machine_code(Fields& in, Number size, Children children);

}  // namespace reference
