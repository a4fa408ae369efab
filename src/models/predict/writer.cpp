#include "models/predict/writer.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <utility>
#include <vector>

#include "coder/stream_writer.hpp"
#include "models/levels.hpp"
#include "models/predict/columns.hpp"
#include "models/predict/predictors.hpp"
#include "models/predict/residuals.hpp"

namespace huff::models::predict {
namespace {

/// The length of frame that codes a few stretches of the column best.
template <class T>
std::size_t best_frame(const kernels::Kernel& kernel, const Level::Prediction& effort, std::size_t order,
                       std::span<const T> numbers) {
  constexpr std::size_t kTrial = 4096;
  constexpr std::int64_t kBitsPerCode = 4;
  if (numbers.size() < kTrial) return kTrial / 4;
  const std::size_t stretches = std::min(effort.frame_trials, numbers.size() / kTrial);
  std::vector<T> residuals(kTrial);
  std::vector<std::uint8_t> filters;
  std::pair<std::int64_t, std::size_t> best{INT64_MAX, 0};
  for (std::size_t frame = kTrial; frame >= 256; frame /= effort.frame_step) {
    std::int64_t bits = 0;
    for (std::size_t i = 0; i < stretches; ++i) {
      const std::size_t start = (2 * i + 1) * (numbers.size() - kTrial) / (2 * stretches);
      filters.clear();
      predict_linearly(kernel, {order, frame, kTrial}, numbers.subspan(start, kTrial), residuals.data(), filters);
      bits += kBitsPerCode * std::ssize(filters) +
              rough_bits(loops_of(kernel).of<T>(), std::span<const T>(residuals).subspan(kGroup));
    }
    if (bits > best.first) break;
    best = {bits - bits / 500, frame};  // Shorter frames are slower.
  }
  return best.second;
}

/// Frames of about this length, in as many tracks as the widest kernel has lanes. Odd numbers keep the tracks in
/// different sets of the cache.
Framing framing_near(std::size_t order, std::size_t frame, std::size_t count, std::size_t width) {
  constexpr std::size_t kShortestTrack = 4096;  // Its start costs about 25 bytes.
  const std::size_t tracks = std::clamp<std::size_t>(count / kShortestTrack, 1, width == 1 ? 32 : width == 2 ? 16 : 8);
  const std::size_t groups = (groups_in(count) + tracks - 1) / tracks;
  const std::size_t frames = groups * kGroup / frame | 1;
  const std::size_t length = ((groups + frames - 1) / frames | 1) * kGroup;
  return {order, std::clamp(length, Framing::kShortestFrame, Framing::kLongestFrame), frames};
}

class BlockWriter {
 public:
  BlockWriter(Layout layout, int level, const Task& task)
      : layout_(std::move(layout)),
        effort_(level_of(level).prediction),
        task_(task),
        kernel_(task.work.kernel),
        count_(layout_.count_in(task.block.size())),
        fields_(kernel_, layout_, count_, task.work.arena.take(Columns::room_for(layout_, count_))),
        numbers_(kernel_, layout_, count_, task.work.arena.take(Columns::room_for(layout_, count_))),
        residuals_(task.work) {}

  void run() {
    const std::size_t fields = layout_.fields.size();
    fields_.gather(task_.block, 0, count_, 0);
    for (std::size_t i = 0; i < fields; ++i)
      fields_.with(i, [&](auto& loops, auto column) { convert(loops, i, column); });
    for (const Lift& lift : layout_.lifts) numbers_.lift(lift, false);
    for (std::size_t i = 0; i < fields; ++i) numbers_.with(i, [&](auto&, auto column) { add_residuals(i, column); });
    for (const auto& add : add_exceptions_) add();

    bitio::BackWriter& out = task_.out;
    for (std::size_t i = fields; i-- > 0;) {
      if (layout_.fields[i].predictor != Predictor::table) continue;
      prepend_in_order(task_.work, numbers_.of<std::uint8_t>(i), kOrderAsNeeded, out);
    }
    residuals_.prepend(out);
    coder::prepend_stream(task_.work, filters_, out);
    std::vector<std::uint8_t> gaps;
    layout_.for_each_gap(task_.block.size(), [&](std::size_t start, std::size_t size) {
      gaps.insert(gaps.end(), task_.block.data() + start, task_.block.data() + start + size);
    });
    coder::prepend_stream(task_.work, gaps, out);
    prepend_layout(layout_, out);
  }

 private:
  template <class T>
  void convert(const ColumnLoops<T>& loops, std::size_t index, std::span<T> column) {
    Field& field = layout_.fields[index];
    std::vector<std::uint32_t> places;
    loops.to_numbers(field.reading, column, numbers_.of<T>(index).data(), places);
    if (places.size() > count_ / 2) {
      places.clear();
      field.reading = {field.reading.width, field.reading.big_endian};
      loops.to_numbers(field.reading, column, numbers_.of<T>(index).data(), places);
    }
    field.exceptions = places.size();
    if (places.empty()) return;

    // Two more columns: how many fields are passed over before each exception, and its step from the last one.
    std::vector<T> steps(groups_in(places.size()) * kGroup);
    for (std::size_t i = places.size(); i-- > 0;) {
      steps[i] = static_cast<T>(column[places[i]] - (i > 0 ? column[places[i - 1]] : 0));
      if (i > 0) places[i] -= places[i - 1] + 1;
    }
    places.resize(steps.size());
    add_exceptions_.push_back([this, places = std::move(places), steps = std::move(steps)]() mutable {
      residuals_.add(std::span(places));
      residuals_.add(std::span(steps));
    });
  }

  /// They take the place of the fields.
  template <class T>
  void add_residuals(std::size_t index, std::span<T> numbers) {
    Field& field = layout_.fields[index];
    if (field.predictor == Predictor::table) return;
    if (field.predictor == Predictor::linear) settle_framing<T>(field, numbers);
    predict<T>(kernel_, field, layout_.row, numbers, fields_.of<T>(index).data(), filters_);
    residuals_.add(fields_.of<T>(index));
  }

  template <class T>
  void settle_framing(Field& field, std::span<const T> numbers) {
    if constexpr (sizeof(T) == 8) {
      T large = 0;
      for (const T number : numbers) large |= zigzag(number) >> 32;
      if (large != 0) field.predictor = Predictor::second_difference;
    }
    if (field.predictor != Predictor::linear || field.framing.frame != 0) return;
    if (frame_ == 0) frame_ = best_frame(kernel_, effort_, field.framing.order, numbers);
    field.framing = framing_near(field.framing.order, frame_, count_, sizeof(T));
  }

  Layout layout_;
  Level::Prediction effort_;
  const Task& task_;
  const kernels::Kernel& kernel_;
  std::size_t count_;
  Columns fields_;
  Columns numbers_;
  ResidualWriter residuals_;
  std::vector<std::function<void()>> add_exceptions_;  ///< Each owns the columns of one field's.
  std::vector<std::uint8_t> filters_;
  std::size_t frame_ = 0;  ///< The first linear field chooses it for all.
};

}  // namespace

void write_block(Layout layout, int level, const Task& task) { BlockWriter(std::move(layout), level, task).run(); }

}  // namespace huff::models::predict
