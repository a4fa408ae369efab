#include "choice/encoder.hpp"

#include <cstddef>
#include <variant>

namespace huff::choice {

std::size_t piece_size(const Method& method) {
  return models::is_long_range(method) ? models::level_of(method).piece_size() : models::kLargestPart;
}

const Workspace& Encoder::workspace_for(Bytes piece) {
  // The longest chain is the steps, values and lists of columns, and a child above them. They touch about half of it.
  arena_.reserve(12 * piece.size());
  return work_;
}

void Encoder::prepend(Bytes piece, const Method& method, bitio::BackWriter& out) {
  const Arena::Scope scope(workspace_for(piece).arena);
  const models::Level& level = models::level_of(method);
  Range range = std::holds_alternative<Automatic>(method) ? candidates_for_piece(piece, level, work_)
                                                          : candidates_of_method(piece, method, work_);
  Trial(level, work_, framing_, out).prepend_blocks(range);
}

}  // namespace huff::choice
