#pragma once

#include "reference/fields.hpp"

namespace reference {

/// "Parity" in docs/format.md: the trailer that a group with this data has, given the first 33 bytes of any packet.
Bytes trailer_of(const Bytes& data, const Bytes& head);

}  // namespace reference
