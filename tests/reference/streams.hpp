#pragma once

#include "reference/fields.hpp"

namespace reference {

/// "Streams" in docs/format.md.
Bytes read_stream(Fields& in, Number max_count);

}  // namespace reference
