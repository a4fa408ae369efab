#pragma once

#include "reference/fields.hpp"

namespace reference {

/// "Lempel-Ziv" in docs/format.md.
Bytes read_matches(Fields& in, Number size, const Bytes& prefix = {});

}  // namespace reference
