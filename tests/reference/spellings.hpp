// "More shapes", "Floats" and "Binary numbers" in docs/format.md.
#pragma once

#include <string>

#include "reference/fields.hpp"

namespace reference {

/// Each checks the rules for its body, which hold even if no value has the shape.
void check_field_list(const Bytes& list);
void check_float_body(const Bytes& body);

std::string print_field_list(const Bytes& list, Number x, Number y);
std::string print_time(const Bytes& body, Number x, Number scale);
std::string print_float(const Bytes& body, Number x, Number scale, char point);
Bytes print_binary(const Bytes& body, Number x, Number scale);

}  // namespace reference
