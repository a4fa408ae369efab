#include "choice/encoder.hpp"

#include <cstddef>
#include <span>
#include <variant>
#include <vector>

#include "choice/parts.hpp"
#include "choice/trials.hpp"

namespace huff::choice {

using models::Plan;

void Encoder::prepend(Bytes piece, bitio::BackWriter& out) {
  if (const auto* automatic = std::get_if<Automatic>(&method_)) {
    prepend_automatically(piece, level_of(automatic->level), out);
  } else {
    prepend_block(piece, models::plans_for(method_, piece, scratch_), out);
  }
}

void Encoder::prepend_automatically(Bytes piece, const Level& level, bitio::BackWriter& out) {
  const std::vector<Part> parts = cut_into_parts(piece, level, scratch_);
  const std::size_t start = out.size();
  for (std::size_t i = parts.size(); i-- > 0;) {
    prepend_block(parts[i].bytes, plans_to_try(parts[i], level, scratch_), out);
  }

  // Cutting rests on estimates, and must not break a promise.
  const std::size_t middle = out.size();
  if (parts.size() > 1 && (level.tries_all || middle - start > piece.size() + framing_.header_size())) {
    prepend_block(piece, level.tries_all ? all_named_plans(piece, scratch_) : std::vector<Plan>{models::BytesModel{}},
                  out);
    out.keep_smaller(start, middle);
  }
}

void Encoder::prepend_block(Bytes block, std::span<const Plan> plans, bitio::BackWriter& out) {
  const std::size_t start = out.size();
  models::Written best;
  for (const Plan& plan : plans) {
    const std::size_t middle = out.size();
    const models::Task task{block, best ? middle - start : block.size(), scratch_, out};
    const models::Written written = std::visit([&](const auto& one) { return one.write(task); }, plan);
    if (!written || out.size() - middle >= task.size_to_beat) {
      out.rewind(middle);
    } else {
      if (best) out.keep_smaller(start, middle);
      best = written;
    }
  }
  if (!best) best = models::StoredModel::write({block, block.size(), scratch_, out});
  framing_.prepend_header(block, *best, out.size() - start, out);
}

}  // namespace huff::choice
