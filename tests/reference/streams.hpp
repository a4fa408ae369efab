#pragma once

#include "reference/fields.hpp"

namespace reference {

/// "Streams" in docs/format.md.
Bytes read_stream(Fields& in, Number max_count);

/// The same where "Short streams" are allowed.
Bytes read_any_stream(Fields& in, Number max_count, bool are_tokens = false);

/// Their code for tokens.
Bytes token_lengths();

}  // namespace reference
