#include "models/predict/search/search.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <optional>
#include <span>
#include <utility>

#include "models/predict/filters.hpp"
#include "models/predict/residuals.hpp"
#include "models/predict/search/channels.hpp"
#include "models/predict/search/fields.hpp"
#include "models/predict/search/record_sample.hpp"
#include "models/predict/search/rows.hpp"
#include "models/predict/search/tuning.hpp"
#include "models/shared/record_sizes.hpp"

namespace huff::models::predict {
namespace {

static_assert(kLargestRecord <= kLargestRecordFound);

/// A sample needs a window of records.
std::size_t largest_record_in(Bytes block) { return std::min(kLargestRecord, block.size() / RecordSample::kWindow); }

struct ByteOrder {
  std::size_t better = 0;  ///< Its index among the layouts that were compared.
  bool is_close = false;
};

/// Of a little-endian layout and perhaps a big-endian one, the one whose fields are easier to predict.
ByteOrder compare_byte_orders(std::span<const RoughLayout> both, Bytes block, const Workspace& work) {
  constexpr std::size_t kWindows = 8;
  constexpr Share kMargin = per_mille(995);  // Little-endian is more common, and faster.
  constexpr Share kClose = percent(99);      // The noise of the sample. A wider margin has more layouts tuned twice.
  const auto fits = [&](const RoughLayout& one) { return RecordSample::fits(one.layout, block); };
  if (both.size() == 1 || !std::ranges::all_of(both, fits)) return {};

  const auto cost_of = [&](const RoughLayout& rough) {
    RecordSample sample(rough.layout, block, kWindows, work);
    Bits sum;
    for (std::size_t i = 0; i < rough.layout.fields.size(); ++i) {
      sample.convert(i);
      const Bits cost = sample.cost_with(i, {});
      // Differences that fill the low byte cannot tell whose it is. A filter may, and is slower.
      const bool needs_filter = rough.is_smooth && cost > Bits{7} * sample.counted();
      sum +=
          needs_filter ? std::min(cost, sample.cost_with(i, {{}, Predictor::linear, {}, {Filter::kOrderStep}})) : cost;
    }
    return sum;
  };
  const Bits little = cost_of(both[0]);
  const Bits big = cost_of(both[1]);
  return {big < little * kMargin ? 1U : 0U, std::min(little, big) > std::max(little, big) * kClose};
}

/// The first byte of a number of this width that a filter predicts well, in one window from the middle of the block.
std::optional<std::size_t> predictable_byte(Bytes block, std::size_t width, const Workspace& work) {
  constexpr Bits kClearGain = Bits{2} * RecordSample::kCounted;  // Chance gives under half a bit for each byte.
  const std::size_t stride = 2 * width;                          // That is one channel, if there are one or two.
  if (block.size() < 2 * RecordSample::kWindow * stride) return std::nullopt;
  const Bytes middle = block.subspan(block.size() / 2 / stride * stride);
  const auto cost_of = [&](Bytes window) {
    return rough_bits(loops_of(work.kernel).of<std::uint8_t>(), window.last(RecordSample::kCounted));
  };
  ArenaVector<std::uint8_t> filters(work.arena);
  for (std::size_t byte = 0; byte < width; ++byte) {
    std::array<std::uint8_t, RecordSample::kWindow> bytes;
    std::array<std::uint8_t, RecordSample::kWindow> residuals;
    for (std::size_t i = 0; i < bytes.size(); ++i) bytes[i] = middle[byte + i * stride];
    predict_linearly<std::uint8_t>(work, {RecordSample::kHighestOrder, bytes.size(), 1}, bytes, residuals.data(),
                                   filters);
    if (cost_of(residuals) + kClearGain < cost_of(bytes)) return byte;
  }
  return std::nullopt;
}

/// The least that tuning is likely to make of a layout. Where neighbours are alike, filters and rows save up to a third
/// of what differences take, and up to four channels may all be the same.
Bits best_case_of(const RoughLayout& rough) {
  const std::int64_t fields = std::ssize(rough.layout.fields);
  return rough.is_smooth ? rough.size * 2 / 3 / (fields <= 4 ? fields : 1) : rough.size;
}

/// A layout with more fields has more parameters to fit to the sample, so each doubling of them must save a 64th.
Bits rank_of(const Estimate& one) {
  return one.size + one.size * (64 - std::countl_zero<std::uint64_t>(one.layout.fields.size())) / 64;
}

class LayoutSearch {
 public:
  LayoutSearch(Bytes block, const Level::Prediction& effort, const Workspace& work)
      : block_(block),
        effort_(effort),
        work_(work),
        record_sizes_(likely_record_sizes(work, block, largest_record_in(block))),
        found_(work.arena) {}

  ArenaVector<Estimate> run(Bits to_beat) && {
    for (const std::size_t size : record_sizes_) try_record_size(size, to_beat);
    if (!found_.empty()) try_fewer_channels(Layout(found_.back().layout));

    // Where a layout saves a quarter, or another model 40%, there is no time for a last resort.
    const Bits little_gain = Bits::of_bytes(block_.size()) * percent(75);
    if (to_beat > Bits::of_bytes(block_.size()) * percent(60) && !has_less_than(little_gain)) try_filters_alone();

    // An insertion sort keeps equals in order, and allocates nothing.
    for (auto next = found_.begin(); next != found_.end(); ++next) {
      std::rotate(std::ranges::upper_bound(found_.begin(), next, rank_of(*next), {}, rank_of), next, next + 1);
    }
    return std::move(found_);
  }

 private:
  void try_record_size(std::size_t size, Bits to_beat) {
    const ArenaVector<RoughLayout> both = divide_into_fields(block_, size, work_.arena);
    if (best_case_of(both[0]) >= to_beat || is_outdone(both[0])) return;
    const ByteOrder order = compare_byte_orders(both, block_, work_);
    const RoughLayout& rough = both[order.better];
    if (!add(rough)) return;
    const bool has_rows = found_.back().layout.row > 0;
    if (found_.size() == 1 && rough.layout.fields.size() == 1) try_more_channels(rough);

    // Rows predict more exactly than the test of the byte order does, so they may decide what that could not.
    if (has_rows && order.is_close) add(both[1 - order.better]);
  }

  /// Whether a layout that is tuned already leaves this one no chance. Lifts gain most among four to eight fields.
  [[nodiscard]] bool is_outdone(const RoughLayout& rough) const {
    const std::size_t fields = rough.layout.fields.size();
    return has_less_than(rough.size * percent(fields >= 4 && fields <= 8 ? 40 : 80));
  }

  [[nodiscard]] bool has_less_than(Bits size) const {
    return std::ranges::any_of(found_, [&](const Estimate& one) { return one.size < size; });
  }

  [[nodiscard]] bool is_tried_anyway(std::size_t record_size) const {
    return std::ranges::count(record_sizes_, record_size) > 0;
  }

  [[nodiscard]] RoughLayout of_channels(const Reading& reading, std::size_t channels, std::size_t head) const {
    RoughLayout rough{Layout(work_.arena)};
    rough.layout.head = head;
    rough.layout.fields.assign(channels, {reading});
    rough.smoothest_byte = reading.big_endian ? 0 : reading.width - 1U;
    return rough;
  }

  /// Tunes it, unless the block is too small for that.
  bool add(const RoughLayout& rough) {
    Layout layout = rough.layout;
    const std::size_t moved = align_channels(block_, layout);
    const std::size_t smoothest_byte = (rough.smoothest_byte + layout.record_size() - moved) % layout.record_size();
    if (!RecordSample::fits(layout, block_)) return false;
    if (rough.is_smooth) find_rows(work_, block_, smoothest_byte, effort_.row_kib << 10, layout);
    const Bits size = tune(layout, block_, effort_, work_);
    found_.push_back({std::move(layout), size});
    return true;
  }

  /// Channels that are alike look like one. In stereo, the other channel can be just as far off as the next sample.
  void try_more_channels(const RoughLayout& single) {
    const std::size_t size = single.layout.record_size();
    const bool is_sound = found_[0].layout.fields[0].predictor == Predictor::linear;
    if (!is_sound && !single.is_smooth) return;  // In a high sound neighbours differ, and only the filter shows it.
    const std::size_t hidden = hidden_channels(work_.kernel, block_, size).value_or(1);
    for (const std::size_t channels : {2U, 3U, 4U, 6U}) {
      const bool is_likely = channels == hidden || (channels == 2 && is_sound);
      if (!is_likely || is_tried_anyway(channels * size)) continue;
      RoughLayout rough = single;
      rough.layout.fields.resize(channels, single.layout.fields[0]);
      add(rough);
    }
  }

  /// A short period of a signal, or a short row, looks like a record of many equal fields.
  void try_fewer_channels(const Layout& many) {
    const Reading& first = many.fields[0].reading;
    const auto is_as_wide = [&](const Field& field) { return field.reading.width == first.width; };
    if (many.fields.size() <= 4 || !std::ranges::all_of(many.fields, is_as_wide)) return;
    const Reading reading{
        first.width, first.big_endian, first.kind, 0, first.kind == Reading::Kind::ratio ? first.factor : 1,
        first.fill};
    for (std::size_t channels = 1; channels <= (reading.width == 1 ? 4U : 2U); ++channels) {
      const std::size_t size = channels * reading.width;
      if (many.fields.size() % channels == 0 && !is_tried_anyway(size))
        add(of_channels(reading, channels, many.head % size));
    }
  }

  /// All that comes before rests on neighbours being alike. In a signal of high frequencies they are not, though a
  /// filter predicts it. So a byte that a filter predicts is taken for the top byte of a sample.
  void try_filters_alone() {
    for (const std::uint8_t width : std::array<std::uint8_t, 3>{2, 3, 4}) {
      const std::optional<std::size_t> top = predictable_byte(block_, width, work_);
      if (!top) continue;
      for (const std::size_t channels : {1U, 2U}) {
        const std::array both{of_channels({width, false}, channels, (*top + 1) % width),
                              of_channels({width, true}, channels, *top)};
        add(both[compare_byte_orders(both, block_, work_).better]);
      }
    }
  }

  Bytes block_;
  const Level::Prediction& effort_;
  const Workspace& work_;
  ArenaVector<std::size_t> record_sizes_;
  ArenaVector<Estimate> found_;
};

/// With under a bit for each number, the size comes from rare events, such as the carries of a counter. Whether a
/// sample holds one is luck, so two samples lead to layouts whose sizes are far apart.
bool rests_on_rare_events(const Estimate& one, Bytes block) {
  return one.size < Bits{static_cast<std::int64_t>(one.layout.count_in(block.size()) * one.layout.fields.size())};
}

}  // namespace

ArenaVector<Estimate> search(Bytes block, const Level::Prediction& effort, std::optional<Bits> to_beat,
                             const Workspace& work) {
  const Bits limit = to_beat.value_or(Bits::unlimited());
  ArenaVector<Estimate> found = LayoutSearch(block, effort, work).run(limit);

  // Where luck decides, every level takes the default level's sample, so that none loses to a lower one.
  // That takes a second search, which is spared unless prediction is well ahead of the other models.
  const Level::Prediction& usual = level_of(kDefaultLevel).prediction;
  const bool is_well_ahead = !found.empty() && found[0].size < limit * percent(67);
  if (effort.windows != usual.windows && is_well_ahead && rests_on_rare_events(found[0], block)) {
    Level::Prediction with_usual_sample = effort;
    with_usual_sample.windows = usual.windows;
    with_usual_sample.row_kib = usual.row_kib;
    found = LayoutSearch(block, with_usual_sample, work).run(limit);
  }
  if (found.empty() && !to_beat) {
    found.push_back({Layout(work.arena), Bits::of_bytes(block.size())});
    found[0].layout.fields.emplace_back();
  }
  return found;
}

}  // namespace huff::models::predict
