#pragma once

#include <cstddef>

#include "models/shared/sample.hpp"

namespace huff::models {

/// What `symbols` will take as tuples of `order` bytes, from 2 to 8.
Bits tuple_bits(const Workspace& work, Bytes symbols, std::size_t order);

/// The order for a stream in which one symbol may be so frequent that a bit for each is too much. Otherwise 1.
std::size_t order_needed(const Workspace& work, Bytes symbols);

}  // namespace huff::models
