#include "choice/encoder.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <optional>
#include <span>
#include <variant>
#include <vector>

#include "choice/parts.hpp"
#include "choice/trials.hpp"
#include "models/lz/searches.hpp"

namespace huff::choice {

using models::Plan;

namespace {

/// Matches that take less than this share of the other models' estimate, in percent, have won without a trial of those.
constexpr Bits kClearWinPercent = 92;

/// The least that the slow parsers make of the quick one's size, in percent, where another model is close.
constexpr std::size_t kThoroughPercent = 70;

/// Beyond this many bytes, ranking all models takes less than a tenth of the time.
constexpr std::size_t kLargestToGlanceAt = 256 << 10;

/// Plain bytes are tried too where a recognised plan takes more than this share of their entropy, in percent.
constexpr Bits kNoGainPercent = 99;

}  // namespace

std::size_t piece_size(const Method& method) {
  if (const auto* automatic = std::get_if<Automatic>(&method)) return models::lz::search_of(automatic->level).reach;
  if (const auto* matches = std::get_if<LempelZiv>(&method)) return models::lz::search_of(matches->level).reach;
  return kLargestPart;
}

void Encoder::prepend(Bytes piece, bitio::BackWriter& out) {
  if (const auto* automatic = std::get_if<Automatic>(&method_)) {
    const Level level = level_of(automatic->level);
    if (!try_at_a_glance(piece, level, out)) prepend_automatically(piece, level, out);
  } else {
    prepend_block(piece, models::plans_for(method_, piece, scratch_), out);
  }
}

bool Encoder::try_at_a_glance(Bytes piece, const Level& level, bitio::BackWriter& out) {
  if (piece.size() > kLargestToGlanceAt || level.trials > 1) return false;
  const models::Glance glance(piece, scratch_);
  const std::optional<Plan> plan = recognise(glance, level.effort.level);
  if (!plan) return false;
  const std::size_t start = out.size();
  prepend_block(piece, {&*plan, 1}, out);
  const std::size_t middle = out.size();
  if (8 * static_cast<Bits>(middle - start - framing_.header_size()) > glance.entropy * kNoGainPercent / 100) {
    prepend_block(piece, std::array{Plan{models::BytesModel{}}}, out);
    out.keep_smaller(start, middle);
  }
  return true;
}

void Encoder::prepend_automatically(Bytes piece, const Level& level, bitio::BackWriter& out) {
  const models::Repeats repeats(piece, scratch_);
  const std::vector<Part> parts = cut_into_parts(piece, repeats, level, scratch_);
  const std::vector<Span> spans = join_into_spans(parts, repeats);
  const std::size_t start = out.size();
  for (std::size_t i = spans.size(); i-- > 0;) prepend_span(spans[i], level, out);

  // Cutting rests on estimates, and must not break a promise.
  const std::size_t slices = (piece.size() + kLargestPart - 1) / kLargestPart;
  const bool is_too_large = out.size() - start > piece.size() + slices * framing_.header_size();
  const bool is_one_span = spans.size() == 1 && spans[0].has_repeats;
  if (is_too_large || (level.tries_all && !is_one_span && parts.size() > slices)) {
    const std::size_t middle = out.size();
    for (std::size_t i = slices; i-- > 0;) {
      const Bytes slice = piece.first(std::min(piece.size(), (i + 1) * kLargestPart)).subspan(i * kLargestPart);
      prepend_block(slice, level.tries_all ? all_named_plans(slice, scratch_) : std::vector<Plan>{models::BytesModel{}},
                    out);
    }
    out.keep_smaller(start, middle);
  }
  if (level.tries_all && !is_one_span) {
    const std::size_t middle = out.size();
    const std::size_t quick = prepend_matches(piece, kDefaultLevel, out);
    out.keep_smaller(start, middle);
    improve_matches(piece, level, quick, start, out);
  }
}

void Encoder::prepend_span(const Span& span, const Level& level, bitio::BackWriter& out) {
  const std::size_t start = out.size();
  const int first_level = level.tries_quick_matches ? kDefaultLevel : level.effort.level;
  const std::size_t with_matches = span.has_repeats ? prepend_matches(span.bytes(), first_level, out) : 0;
  if (!span.has_repeats ||
      8 * static_cast<Bits>(with_matches) > price_without_matches(span.parts) * kClearWinPercent / 100) {
    const std::size_t middle = out.size();
    for (std::size_t i = span.parts.size(); i-- > 0;) prepend_part(span.parts[i], level, out);
    if (span.has_repeats) out.keep_smaller(start, middle);
  }
  if (span.has_repeats && level.tries_quick_matches) improve_matches(span.bytes(), level, with_matches, start, out);
}

void Encoder::prepend_part(const Part& part, const Level& level, bitio::BackWriter& out) {
  const std::size_t start = out.size();
  const std::vector<Plan> plans = plans_to_try(part, level, scratch_);
  prepend_block(part.bytes, plans, out);
  const std::size_t middle = out.size();
  if (const std::optional<Plan> other = second_thought(part, plans, 8 * static_cast<Bits>(middle - start))) {
    prepend_block(part.bytes, std::array{*other}, out);
    out.keep_smaller(start, middle);
  }
}

std::size_t Encoder::prepend_matches(Bytes block, int level, bitio::BackWriter& out) {
  const std::size_t start = out.size();
  prepend_block(block, std::array{Plan{models::LzModel{level}}}, out);
  return out.size() - start;
}

void Encoder::improve_matches(Bytes block, const Level& level, std::size_t quick_size, std::size_t start,
                              bitio::BackWriter& out) {
  const std::size_t middle = out.size();
  if (quick_size * kThoroughPercent / 100 > middle - start) return;
  prepend_matches(block, level.effort.level, out);
  out.keep_smaller(start, middle);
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
