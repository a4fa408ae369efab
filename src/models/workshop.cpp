#include "models/workshop.hpp"

#include "models/choice/tuple_estimate.hpp"
#include "models/plan.hpp"

namespace huff::models {

void Workshop::prepend_stream(Bytes symbols, std::size_t order, bitio::BackWriter& out) {
  tuples.prepend(symbols, order == kOrderAsNeeded ? order_needed(*this, symbols) : order, out);
}

}  // namespace huff::models
