#pragma once

#include "reference/children.hpp"

namespace reference {

/// "UTF-16" in docs/format.md.
Bytes read_utf16(Fields& in, Number size, Children children);

}  // namespace reference
