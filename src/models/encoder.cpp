#include "models/encoder.hpp"

#include "coder/stream_kind.hpp"
#include "coder/stream_writer.hpp"
#include "models/choice/parts.hpp"
#include "models/choice/trials.hpp"
#include "models/planes.hpp"
#include "models/run_lengths.hpp"

namespace huff::models {

void Encoder::prepend(Bytes piece, bitio::BackWriter& out) {
  if (const auto* automatic = std::get_if<Automatic>(&method_)) {
    prepend_automatically(piece, automatic->level, out);
  } else {
    prepend_block(piece, plans_for(workshop_, method_, piece), out);
  }
}

void Encoder::prepend_automatically(Bytes piece, int level, bitio::BackWriter& out) {
  const std::vector<Part> parts = cut_into_parts(workshop_, piece, level);
  const std::size_t start = out.size();
  for (std::size_t i = parts.size(); i-- > 0;) {
    prepend_block(parts[i].bytes, plans_to_try(workshop_, parts[i], level), out);
  }

  // Cutting rests on estimates, and must not break a promise.
  const std::size_t middle = out.size();
  if (parts.size() > 1 && (level == kBestLevel || middle - start > piece.size() + framing_.header_size())) {
    prepend_block(piece, level == kBestLevel ? all_explicit_plans(workshop_, piece) : std::vector<Plan>{TuplePlan{1}},
                  out);
    out.keep_smaller(start, middle);
  }
}

void Encoder::prepend_block(Bytes block, std::span<const Plan> plans, bitio::BackWriter& out) {
  const std::size_t start = out.size();
  Model best = Model::stored;
  for (const Plan& plan : plans) {
    const std::size_t middle = out.size();
    const std::size_t to_beat = best == Model::stored ? block.size() : middle - start;
    const Model model = prepend_payload(block, plan, to_beat, out);
    if (model == Model::stored || out.size() - middle >= to_beat) {
      out.rewind(middle);
    } else {
      if (best != Model::stored) out.keep_smaller(start, middle);
      best = model;
    }
  }
  if (best == Model::stored) out.prepend(block);
  framing_.prepend_header(block, best, out.size() - start, out);
}

/// Returns `stored`, having written nothing, where it can tell early that it will not beat that size.
Model Encoder::prepend_payload(Bytes block, const Plan& plan, std::size_t to_beat, bitio::BackWriter& out) {
  if (const auto* planes = std::get_if<PlanePlan>(&plan)) {
    prepend_planes(workshop_, *planes, block, out);
    return Model::planes;
  }
  if (const auto* runs = std::get_if<RunPlan>(&plan)) {
    prepend_run_lengths(workshop_, *runs, block, out);
    return Model::rle;
  }
  if (const std::size_t order = std::get<TuplePlan>(plan).order; order > 1) {
    workshop_.tuples.prepend(block, order, out);
    return coder::order_of(out.written()[0]) > 1 ? Model::block : Model::bytes;
  }
  const coder::ByteStream stream(workshop_.kernel, block);
  return stream.least_size() < to_beat && stream.try_prepend_coded(out) ? Model::bytes : Model::stored;
}

}  // namespace huff::models
