#include "models/predict/search/search.hpp"

#include <algorithm>
#include <cstddef>
#include <iterator>
#include <optional>
#include <utility>
#include <vector>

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

/// The same fields several times over.
Layout with_channels(Layout layout, std::size_t channels) {
  const std::vector<Field> once = layout.fields;
  while (--channels > 0) layout.fields.insert(layout.fields.end(), once.begin(), once.end());
  return layout;
}

}  // namespace

std::vector<Estimate> search(Bytes block, const Effort& effort, std::optional<Bits> to_beat, Scratch& scratch) {
  std::vector<Estimate> found;
  const auto add = [&](Layout layout, const Draft& draft) {
    if (!Probe::fits(layout, block)) return;
    if (draft.is_smooth) find_rows(scratch.kernel, block, draft.telling_byte, effort.longest_row, layout);
    const Bits bits = tune(layout, block, effort, scratch);
    found.push_back({std::move(layout), bits});
  };

  const std::vector<std::size_t> sizes = likely_record_sizes(scratch.kernel, block);
  for (const std::size_t size : sizes) {
    const std::vector<Draft> drafts = divide_into_fields(block, size);
    // A draft has only differences. Filters and rows can halve that, but only where neighbours are alike.
    const Bits bits = drafts[0].bits;
    if (to_beat && (drafts[0].is_smooth ? bits / 2 : bits) >= *to_beat) continue;
    if (std::ranges::any_of(found, [&](const Estimate& one) { return one.bits < bits - bits / 5; })) continue;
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
