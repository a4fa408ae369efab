#include "choice/trial.hpp"

#include <algorithm>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <variant>

// Ranges nest three deep, and children as deep as kDeepestChild allows.
// NOLINTBEGIN(misc-no-recursion)
namespace huff::choice {
namespace {

/// Hands out the candidates of a range that are still worth coding.
class Queue {
 public:
  explicit Queue(ArenaVector<Candidate>& candidates) : left_(candidates) {}

  std::optional<Candidate> take_one_below(Bits size) {
    const auto threshold_of = [&](const Candidate& one) { return corrected_threshold(one); };
    const auto best = std::ranges::min_element(left_, {}, threshold_of);
    if (best == left_.end() || threshold_of(*best) >= size) return std::nullopt;
    std::optional<Candidate> taken = std::move(*best);
    left_.erase(best);
    return taken;
  }

  void note_size(const Candidate& coded, Bits size) {
    if (coded.rests_on_matches) correction_ = {size, coded.threshold};
  }

 private:
  struct Correction {
    Bits truth;
    Bits estimate{1};
  };

  [[nodiscard]] Bits corrected_threshold(const Candidate& one) const {
    if (!one.rests_on_matches) return one.threshold;
    return correction_.truth * (one.threshold.count + 1) / (correction_.estimate.count + 1);
  }

  ArenaVector<Candidate>& left_;
  Correction correction_;
};

}  // namespace

/// The children of one block each go through the whole choice, above their parent's part of the arena.
class Trial::Children final : public models::ChildWriter {
 public:
  Children(Trial& trial, Bytes parent, int depth)
      : trial_(trial), bytes_left_(models::most_bytes_in_children_of(parent.size())), depth_(depth) {}

  void prepend(Bytes contents, models::Hint hint, bitio::BackWriter& out) override {
    assert(depth_ <= models::kDeepestChild && !contents.empty() && contents.size() <= bytes_left_);
    assert(&out == &trial_.out_);
    bytes_left_ -= contents.size();
    Range child = candidates_for_child(contents, {hint, depth_ < models::kDeepestChild}, trial_.level_, trial_.work_);
    const Result result = trial_.prepend_smallest(child, depth_);
    models::ChildHeader{result.model.value(), contents.size(), result.size - kHeaderSize}.prepend(out);
  }

 private:
  Trial& trial_;
  std::size_t bytes_left_;
  int depth_;
};

void Trial::prepend_blocks(Range& range) {
  const Result result = prepend_smallest(range, 0);
  if (result.model) framing_.prepend_header(range.bytes, *result.model, result.size - kHeaderSize, out_);
}

Trial::Result Trial::prepend_smallest(Range& range, int depth) {
  const std::size_t start = out_.size();
  Queue queue(range.candidates);
  std::optional<Result> best;
  // After the first candidate, storing the range is a rival too. Otherwise noise would be coded by every model.
  const auto least_size = [&] { return Bits::of_bytes(best ? best->size : range.bytes.size() + kHeaderSize); };
  for (auto next = queue.take_one_below(Bits::unlimited()); next; next = queue.take_one_below(least_size())) {
    const std::size_t middle = out_.size();
    const std::size_t size_to_beat = std::min(best ? best->size - kHeaderSize : SIZE_MAX, range.bytes.size());
    const Plan* const plan = std::get_if<Plan>(&next->coding);
    const std::optional<Result> result = plan != nullptr ? prepend_block(*plan, range.bytes, size_to_beat, depth)
                                                         : prepend_split(std::get<Split>(next->coding));
    if (result) queue.note_size(*next, Bits::of_bytes(result->size));  // A plan that gave up corrects nothing.
    const bool wins =
        result && (plan != nullptr ? result->size - kHeaderSize < size_to_beat : !best || result->size < best->size);
    if (wins) {
      out_.erase(start, middle);
      best = result;
    } else {
      out_.rewind(middle);
    }
  }
  return best ? *best : prepend_block(models::kStored, range.bytes, range.bytes.size(), depth).value();
}

std::optional<Trial::Result> Trial::prepend_block(const Plan& plan, Bytes block, std::size_t size_to_beat, int depth) {
  const Arena::Scope scope(work_.arena);
  const std::size_t start = out_.size();
  Children children(*this, block, depth + 1);
  const models::Task task{block, size_to_beat, work_, children, out_};
  const models::Written model = std::visit([&](const auto& one) { return one.write(task); }, plan);
  return model ? std::optional(Result{model, out_.size() - start + kHeaderSize}) : std::nullopt;
}

Trial::Result Trial::prepend_split(Split& split) {
  const std::size_t start = out_.size();
  for (std::size_t i = split.size(); i-- > 0;) prepend_blocks(split[i]);
  return {std::nullopt, out_.size() - start};
}

}  // namespace huff::choice
// NOLINTEND(misc-no-recursion)
