#include "models/shared/scratch.hpp"

#include <cstddef>

#include "models/shared/tuple_estimate.hpp"

namespace huff::models {

void Scratch::prepend_stream(Bytes symbols, std::size_t order, bitio::BackWriter& out) {
  tuples.prepend(symbols, order == kOrderAsNeeded ? order_needed(*this, symbols) : order, out);
}

}  // namespace huff::models
