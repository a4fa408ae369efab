#include "models/predict/search/search.hpp"

#include <algorithm>
#include <cstddef>
#include <iterator>
#include <optional>
#include <utility>
#include <vector>

#include "models/predict/search/channels.hpp"
#include "models/predict/search/distances.hpp"
#include "models/predict/search/fields.hpp"
#include "models/predict/search/probe.hpp"
#include "models/predict/search/tuning.hpp"

namespace huff::models::predict {

namespace {

/// Of two byte orders, the one whose first wide field is easier to predict.
const Draft& better_order(const std::vector<Draft>& drafts, Bytes block, Scratch& scratch) {
  const auto bits_of = [&](const Draft& draft) {
    Probe probe(draft.layout, block, 8, scratch);
    Bits bits = 0;
    for (std::size_t i = 0; i < draft.layout.fields.size(); ++i) {
      probe.convert(i);
      const Bits by_differences = probe.try_out(i, {});
      const bool is_loud = by_differences > 7 * probe.counted() && draft.is_smooth;
      bits += is_loud ? std::min(by_differences, probe.try_out(i, {{}, Predictor::linear, {}, {4}})) : by_differences;
    }
    return bits;
  };
  if (drafts.size() == 1 || !Probe::fits(drafts[0].layout, block) || !Probe::fits(drafts[1].layout, block))
    return drafts[0];
  const Bits little = bits_of(drafts[0]);
  return drafts[bits_of(drafts[1]) < little - little / 200 ? 1 : 0];
}

/// Whether a filter predicts its first field well. In a high tone, neighbours are no more alike than any two samples.
bool rings(Layout layout, Bytes block, Scratch& scratch) {
  if (layout.fields.size() > 2 || layout.fields[0].reading.width == 8 || !Probe::fits(layout, block)) return false;
  Probe probe(layout, block, 4, scratch);
  probe.convert(0);
  kernels::Reading& reading = layout.fields[0].reading;  // Samples without a sign swing about the middle.
  reading.base =
      probe.numbers().with(0, [](const auto& /*loops*/, auto numbers) -> std::uint64_t { return numbers[0]; });
  probe.convert(0);
  const Bits plain = std::min(probe.try_out(0, {}), probe.try_out(0, {{}, Predictor::none}));
  return probe.try_out(0, {{}, Predictor::linear, {}, {8}}) < plain - probe.counted() * 3 / 8;
}

/// The same fields several times over.
Layout with_channels(Layout layout, std::size_t channels) {
  const std::vector<Field> once = layout.fields;
  while (--channels > 0) layout.fields.insert(layout.fields.end(), once.begin(), once.end());
  return layout;
}

/// A draft has only differences. Where neighbours are alike, filters and rows gain on that, and a few channels may all
/// be the same.
Bits hope_of(const Draft& draft) {
  const Bits fields = std::ssize(draft.layout.fields);
  return draft.is_smooth ? draft.bits * 2 / 3 / (fields <= 4 ? fields : 1) : draft.bits;
}

bool is_many_of_a_kind(const Layout& layout) {
  const auto is_as_wide = [&](const Field& field) { return field.reading.width == layout.fields[0].reading.width; };
  return layout.fields.size() > 4 && std::ranges::all_of(layout.fields, is_as_wide);
}

}  // namespace

std::vector<Estimate> search(Bytes block, const Effort& effort, std::optional<Bits> to_beat, Scratch& scratch) {
  std::vector<Estimate> found;
  const auto add = [&](Layout layout, const Draft& draft) {
    const std::size_t moved = align_channels(block, layout);
    const std::size_t telling_byte = (draft.telling_byte + layout.record_size() - moved) % layout.record_size();
    if (!Probe::fits(layout, block)) return;
    if (draft.is_smooth) find_rows(scratch.kernel, block, telling_byte, effort.longest_row, layout);
    const Bits bits = tune(layout, block, effort, scratch);
    found.push_back({std::move(layout), bits});
  };

  const std::vector<std::size_t> sizes = likely_record_sizes(scratch.kernel, block);
  for (const std::size_t size : sizes) {
    std::vector<Draft> drafts = divide_into_fields(block, size);
    for (Draft& draft : drafts) draft.is_smooth = draft.is_smooth || rings(draft.layout, block, scratch);
    const Bits bits = drafts[0].bits;
    if (to_beat && hope_of(drafts[0]) >= *to_beat) continue;
    const std::size_t fields = drafts[0].layout.fields.size();
    const Bits after_lifts = fields >= 4 && fields <= 8 ? bits * 2 / 5 : bits * 4 / 5;
    if (std::ranges::any_of(found, [&](const Estimate& one) { return one.bits < after_lifts; })) continue;
    const Draft& draft = better_order(drafts, block, scratch);
    add(draft.layout, draft);
    if (found.size() != 1 || draft.layout.fields.size() != 1 || !draft.is_smooth) continue;

    // In stereo, the other channel can be just as far off as the next sample.
    const bool is_mono = found[0].layout.fields[0].predictor == Predictor::linear;
    const std::size_t hidden = channels_within(block, size).value_or(1);
    for (const std::size_t channels : {2U, 3U, 4U, 6U}) {
      const bool is_likely = channels == hidden || (channels == 2 && is_mono);
      if (is_likely && std::ranges::count(sizes, channels * size) == 0)
        add(with_channels(draft.layout, channels), draft);
    }
  }
  // The period of a tone, or a short row, looks like a record of many equal fields.
  if (!found.empty() && is_many_of_a_kind(found.back().layout)) {
    const Layout many = found.back().layout;
    const kernels::Reading& reading = many.fields[0].reading;
    for (std::size_t count = 1; count <= (reading.width == 1 ? 4U : 2U); ++count) {
      if (many.fields.size() % count != 0 || std::ranges::count(sizes, count * reading.width) > 0) continue;
      const Field field{{reading.width, reading.big_endian, reading.kind, 0,
                         reading.kind == kernels::Reading::Kind::ratio ? reading.factor : 1}};
      const std::size_t top_byte = reading.big_endian ? 0 : reading.width - 1U;
      const Draft draft{with_channels({.head = many.head % (count * reading.width), .fields = {field}}, count), 0, true,
                        top_byte};
      add(draft.layout, draft);
    }
  }
  if (found.empty() && !to_beat) found.push_back({{.fields = {Field{}}}, 8 * std::ssize(block)});

  // Larger records have more to fit to the sample, and so must be clearly better.
  std::ranges::stable_sort(found, {}, [](const Estimate& one) {
    return one.bits + one.bits * (64 - std::countl_zero<std::uint64_t>(one.layout.fields.size())) / 64;
  });
  return found;
}

Bits estimate(const Layout& layout, Bytes block, const Effort& effort, Scratch& scratch) {
  if (!Probe::fits(layout, block)) return 8 * std::ssize(block);
  Probe probe(layout, block, effort.windows, scratch);
  for (std::size_t i = 0; i < layout.fields.size(); ++i) probe.convert(i);
  for (const Lift& lift : layout.lifts) probe.numbers().lift(lift, false);
  return probe.total_bits();
}

}  // namespace huff::models::predict
