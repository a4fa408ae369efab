#pragma once

#include "reference/fields.hpp"

namespace reference {

/// "Prediction" in docs/format.md.
Bytes read_records(Fields& in, Number size);

}  // namespace reference
