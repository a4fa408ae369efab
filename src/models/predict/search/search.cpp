#include "models/predict/search/search.hpp"

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <optional>
#include <utility>
#include <vector>

#include "models/predict/search/channels.hpp"
#include "models/predict/search/distances.hpp"
#include "models/predict/search/fields.hpp"
#include "models/predict/search/probe.hpp"
#include "models/predict/search/tones.hpp"
#include "models/predict/search/tuning.hpp"

namespace huff::models::predict {

namespace {

/// Of two byte orders, the one whose first wide field is easier to predict.
const Draft& better_order(const std::vector<Draft>& drafts, Bytes block, const Workspace& work) {
  const auto bits_of = [&](const Draft& draft) {
    Probe probe(draft.layout, block, 8, work);
    std::int64_t bits = 0;
    for (std::size_t i = 0; i < draft.layout.fields.size(); ++i) {
      probe.convert(i);
      const std::int64_t by_differences = probe.try_out(i, {});
      const bool is_loud = by_differences > 7 * probe.counted() && draft.is_smooth;
      bits += is_loud ? std::min(by_differences, probe.try_out(i, {{}, Predictor::linear, {}, {4}})) : by_differences;
    }
    return bits;
  };
  if (drafts.size() == 1 || !Probe::fits(drafts[0].layout, block) || !Probe::fits(drafts[1].layout, block))
    return drafts[0];
  const std::int64_t little = bits_of(drafts[0]);
  return drafts[bits_of(drafts[1]) < little - little / 200 ? 1 : 0];
}

/// Whether a filter predicts its first field well. In a high tone, neighbours are no more alike than any two samples.
bool rings(Layout layout, Bytes block, const Workspace& work) {
  if (layout.fields.size() > 2 || layout.fields[0].reading.width == 8 || !Probe::fits(layout, block)) return false;
  Probe probe(layout, block, 4, work);
  probe.convert(0);
  Reading& reading = layout.fields[0].reading;  // Samples without a sign swing about the middle.
  reading.base =
      probe.numbers().with(0, [](const auto& /*loops*/, auto numbers) -> std::uint64_t { return numbers[0]; });
  probe.convert(0);
  const std::int64_t plain = std::min(probe.try_out(0, {}), probe.try_out(0, {{}, Predictor::none}));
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
std::int64_t hope_of(const Draft& draft) {
  const std::int64_t fields = std::ssize(draft.layout.fields);
  return draft.is_smooth ? draft.bits * 2 / 3 / (fields <= 4 ? fields : 1) : draft.bits;
}

bool is_many_of_a_kind(const Layout& layout) {
  const auto is_as_wide = [&](const Field& field) { return field.reading.width == layout.fields[0].reading.width; };
  return layout.fields.size() > 4 && std::ranges::all_of(layout.fields, is_as_wide);
}

class LayoutSearch {
 public:
  LayoutSearch(Bytes block, const Level::Prediction& effort, const Workspace& work)
      : block_(block), effort_(effort), work_(work), sizes_(likely_record_sizes(work.kernel, block)) {}

  std::vector<Estimate> run(std::optional<std::int64_t> to_beat) && {
    for (const std::size_t size : sizes_) {
      std::vector<Draft> drafts = divide_into_fields(block_, size);
      for (Draft& draft : drafts) draft.is_smooth = draft.is_smooth || rings(draft.layout, block_, work_);
      if ((to_beat && hope_of(drafts[0]) >= *to_beat) || is_outdone(drafts[0])) continue;
      const Draft& draft = better_order(drafts, block_, work_);
      add(draft.layout, draft);
      if (found_.size() == 1 && draft.layout.fields.size() == 1 && draft.is_smooth) try_more_channels(draft);
    }
    if (!found_.empty() && is_many_of_a_kind(found_.back().layout)) try_fewer_channels(Layout(found_.back().layout));
    const std::int64_t hardly_any_gain = 6 * std::ssize(block_);
    if (to_beat.value_or(INT64_MAX) > hardly_any_gain && !has_less_than(hardly_any_gain)) try_tones();
    return std::move(found_);
  }

 private:
  [[nodiscard]] bool is_outdone(const Draft& draft) const {
    const std::size_t fields = draft.layout.fields.size();
    const std::int64_t after_lifts = draft.bits * (fields >= 4 && fields <= 8 ? 2 : 4) / 5;
    return has_less_than(after_lifts);
  }

  [[nodiscard]] bool has_less_than(std::int64_t bits) const {
    return std::ranges::any_of(found_, [&](const Estimate& one) { return one.bits < bits; });
  }

  [[nodiscard]] bool has_its_turn(std::size_t size) const { return std::ranges::count(sizes_, size) > 0; }

  void add(Layout layout, const Draft& draft) {
    const std::size_t moved = align_channels(block_, layout);
    const std::size_t telling_byte = (draft.telling_byte + layout.record_size() - moved) % layout.record_size();
    if (!Probe::fits(layout, block_)) return;
    if (draft.is_smooth) find_rows(work_.kernel, block_, telling_byte, effort_.row_kib << 10, layout);
    const std::int64_t bits = tune(layout, block_, effort_, work_);
    found_.push_back({std::move(layout), bits});
  }

  /// In stereo, the other channel can be just as far off as the next sample.
  void try_more_channels(const Draft& single) {
    const std::size_t size = single.layout.record_size();
    const bool is_sound = found_[0].layout.fields[0].predictor == Predictor::linear;
    const std::size_t hidden = channels_within(block_, size).value_or(1);
    for (const std::size_t channels : {2U, 3U, 4U, 6U}) {
      const bool is_likely = channels == hidden || (channels == 2 && is_sound);
      if (is_likely && !has_its_turn(channels * size)) add(with_channels(single.layout, channels), single);
    }
  }

  /// The period of a tone, or a short row, looks like a record of many equal fields.
  void try_fewer_channels(const Layout& many) {
    const auto [width, big_endian, kind, base, factor] = many.fields[0].reading;
    const Field field{{width, big_endian, kind, 0, kind == Reading::Kind::ratio ? factor : 1}};
    for (std::size_t count = 1; count <= (width == 1 ? 4U : 2U); ++count) {
      if (many.fields.size() % count != 0 || has_its_turn(count * width)) continue;
      const Draft draft{with_channels({.head = many.head % (count * width), .fields = {field}}, count), 0, true,
                        big_endian ? 0 : width - 1U};
      add(draft.layout, draft);
    }
  }

  void try_tones() {
    for (const std::uint8_t width : {std::uint8_t{2}, std::uint8_t{3}, std::uint8_t{4}}) {
      const std::optional<std::size_t> top = top_byte_of_tones(work_.kernel, block_, width);
      if (!top) continue;
      for (const std::size_t channels : {1U, 2U}) {
        const std::vector<Draft> drafts{
            {with_channels({.head = (*top + 1) % width, .fields = {{{width, false}}}}, channels), 0, true, width - 1U},
            {with_channels({.head = *top, .fields = {{{width, true}}}}, channels), 0, true, 0}};
        const Draft& draft = better_order(drafts, block_, work_);
        add(draft.layout, draft);
      }
    }
  }

  Bytes block_;
  const Level::Prediction& effort_;
  const Workspace& work_;
  std::vector<std::size_t> sizes_;
  std::vector<Estimate> found_;
};

}  // namespace

std::vector<Estimate> search(Bytes block, const Level::Prediction& effort, std::optional<std::int64_t> to_beat,
                             const Workspace& work) {
  std::vector<Estimate> found = LayoutSearch(block, effort, work).run(to_beat);
  if (found.empty() && !to_beat) found.push_back({{.fields = {Field{}}}, 8 * std::ssize(block)});

  // Larger records have more to fit to the sample, and so must be clearly better.
  std::ranges::stable_sort(found, {}, [](const Estimate& one) {
    return one.bits + one.bits * (64 - std::countl_zero<std::uint64_t>(one.layout.fields.size())) / 64;
  });
  return found;
}

std::int64_t estimate(const Layout& layout, Bytes block, const Level::Prediction& effort, const Workspace& work) {
  if (!Probe::fits(layout, block)) return 8 * std::ssize(block);
  Probe probe(layout, block, effort.windows, work);
  for (std::size_t i = 0; i < layout.fields.size(); ++i) probe.convert(i);
  for (const Lift& lift : layout.lifts) probe.numbers().lift(lift, false);
  return probe.total_bits();
}

}  // namespace huff::models::predict
