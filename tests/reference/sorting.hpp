#pragma once

#include "reference/fields.hpp"

namespace reference {

/// "Block sorting" in docs/format.md.
Bytes read_sorted(Fields& in, Number size);

}  // namespace reference
