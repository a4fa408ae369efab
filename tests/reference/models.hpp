#pragma once

#include "reference/fields.hpp"

namespace reference {

/// "Models" in docs/format.md.
Bytes read_payload(Number model, Fields& in, Number size, Number depth = 0);

}  // namespace reference
