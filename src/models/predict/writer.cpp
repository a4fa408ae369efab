// A block is held in two sets of columns: its fields, and the numbers that they stand for. The residuals replace the
// fields, and the streams then take the memory of the numbers.
#include "models/predict/writer.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>

#include "coder/stream_writer.hpp"
#include "models/predict/columns.hpp"
#include "models/predict/framing.hpp"
#include "models/predict/predictors.hpp"
#include "models/predict/residuals.hpp"

namespace huff::models::predict {
namespace {

/// The exceptions of one field, as two more columns with room for whole groups.
struct Exceptions {
  std::size_t field;
  ArenaVector<std::uint32_t> skips;  ///< How many values are passed over before each.
  ArenaVector<std::uint8_t> steps;   ///< The difference of each from the one before, in the type of the field's column.

  template <class T>
  std::span<T> steps_as() {
    return {reinterpret_cast<T*>(steps.data()), skips.size()};
  }
};

class BlockWriter {
 public:
  BlockWriter(Layout layout, const Level::Prediction& effort, const Task& task)
      : layout_(std::move(layout)),
        effort_(effort),
        work_(task.work),
        block_(task.block),
        count_(layout_.count_in(block_.size())),
        columns_(work_, layout_, count_),
        residuals_(work_),
        exceptions_(work_.arena),
        filters_(work_.arena) {}

  void prepend(bitio::BackWriter& out) {
    make_residuals();
    for (std::size_t i = layout_.fields.size(); i-- > 0;) {
      if (layout_.fields[i].predictor != Predictor::table) continue;
      prepend_in_order(work_, columns_.of<std::uint8_t>(i), kOrderAsNeeded, out);
    }
    residuals_.prepend(out);
    coder::prepend_stream(work_, filters_, out);
    prepend_gaps(out);
    prepend_layout(layout_, out);
  }

 private:
  void make_residuals() {
    const Arena::Scope scope(work_.arena);
    const Columns numbers(work_, layout_, count_);
    columns_.gather(block_, 0, count_, 0);
    for (std::size_t i = 0; i < layout_.fields.size(); ++i) {
      numbers.with(i, [&](const auto& loops, auto column) { convert(loops, i, column); });
    }
    for (const Lift& lift : layout_.lifts) numbers.lift(lift, false);
    for (std::size_t i = 0; i < layout_.fields.size(); ++i) {
      numbers.with(i, [&](const auto& /*loops*/, auto column) { add_residuals(i, column); });
    }
    for (Exceptions& one : exceptions_) {
      residuals_.add(std::span(one.skips));
      with_type_for(layout_.fields[one.field].reading.width, [&]<class T>(T) { residuals_.add(one.steps_as<T>()); });
    }
  }

  /// Makes the numbers of a field. If its reading leaves too many exceptions, it gets a plain one, which leaves none.
  template <class T>
  void convert(const ColumnLoops<T>& loops, std::size_t index, std::span<T> numbers) {
    Field& field = layout_.fields[index];
    const std::span<const T> values = columns_.of<T>(index);

    // The format allows half of the values to be exceptions. Narrow fields get fewer, which bounds the memory.
    const Arena::Scope scope(work_.arena);
    const std::span<std::uint32_t> places =
        work_.arena.take<std::uint32_t>(std::min(count_ / 2, values.size_bytes() / 8));
    field.exceptions = loops.to_numbers(field.reading, values, numbers.data(), places);
    if (field.exceptions > places.size()) {
      field.reading = {field.reading.width, field.reading.big_endian};
      field.exceptions = loops.to_numbers(field.reading, values, numbers.data(), places);
    }
    if (field.exceptions > 0) keep_exceptions(index, values, places.first(field.exceptions));
  }

  template <class T>
  void keep_exceptions(std::size_t index, std::span<const T> values, std::span<const std::uint32_t> places) {
    const std::size_t room = groups_in(places.size()) * kGroup;
    exceptions_.push_back({index, ArenaVector<std::uint32_t>(room, work_.arena),
                           ArenaVector<std::uint8_t>(room * sizeof(T), work_.arena)});
    Exceptions& kept = exceptions_.back();
    const std::span<T> steps = kept.steps_as<T>();
    for (std::size_t i = 0; i < places.size(); ++i) {
      kept.skips[i] = places[i] - (i > 0 ? places[i - 1] + 1 : 0);
      steps[i] = static_cast<T>(values[places[i]] - (i > 0 ? values[places[i - 1]] : 0));
    }
  }

  template <class T>
  void add_residuals(std::size_t index, std::span<T> numbers) {
    Field& field = layout_.fields[index];
    if (field.predictor == Predictor::linear) settle_framing<T>(field, numbers);
    predict<T>(work_, field, layout_.row, numbers, columns_.of<T>(index).data(), filters_);
    if (field.predictor != Predictor::table) residuals_.add(columns_.of<T>(index));
  }

  template <class T>
  void settle_framing(Field& field, std::span<const T> numbers) {
    if constexpr (sizeof(T) == 8) {  // A filter has only 32 bits.
      T large = 0;
      for (const T number : numbers) large |= zigzag(number) >> 32;
      if (large != 0) field.predictor = Predictor::second_difference;
    }
    if (field.predictor != Predictor::linear || field.framing.frame != 0) return;
    if (frame_ == 0) frame_ = best_frame(work_, effort_, field.framing.order, numbers);
    field.framing = framing_near(best_order(work_, field.framing.order, frame_, numbers), frame_, count_, sizeof(T));
  }

  void prepend_gaps(bitio::BackWriter& out) const {
    const MutableBytes gaps = work_.arena.take(layout_.gap_bytes_in(block_.size()));
    auto next = gaps.begin();
    layout_.for_each_gap(block_.size(), [&](std::size_t start, std::size_t size) {
      next = std::ranges::copy(block_.subspan(start, size), next).out;
    });
    coder::prepend_stream(work_, gaps, out);
  }

  Layout layout_;
  const Level::Prediction& effort_;
  const Workspace& work_;
  Bytes block_;
  std::size_t count_;
  Columns columns_;  ///< The fields, and later their residuals.
  ResidualWriter residuals_;
  ArenaVector<Exceptions> exceptions_;
  ArenaVector<std::uint8_t> filters_;
  std::size_t frame_ = 0;  ///< The first linear field chooses it for all.
};

}  // namespace

void write_block(Layout layout, const Level::Prediction& effort, const Task& task) {
  BlockWriter(std::move(layout), effort, task).prepend(task.out);
}

}  // namespace huff::models::predict
