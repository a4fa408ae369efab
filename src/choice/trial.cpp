#include "choice/trial.hpp"

#include <algorithm>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <utility>
#include <variant>

#include "choice/decision.hpp"

// Ranges nest three deep, and children as deep as kDeepestChild allows.
// NOLINTBEGIN(misc-no-recursion)
namespace huff::choice {

using FarPlan = models::far_copies::Plan;

/// The children of one block each go through the choice, above their parent's buffers in the arena.
class Trial::Children final : public models::ChildWriter {
 public:
  Children(Trial& trial, Bytes parent, int depth)
      : trial_(trial), bytes_left_(models::most_bytes_in_children_of(parent.size())), depth_(depth) {}

  void prepend(Bytes contents, models::Content content) override {
    assert(depth_ <= models::kDeepestChild && !contents.empty() && contents.size() <= bytes_left_);
    bytes_left_ -= contents.size();
    add(decide_for_child(contents, content, depth_, trial_.level_, trial_.work_), {Place::parent, depth_});
  }

  /// The bytes between far copies are coded like a piece.
  void prepend_rest(Bytes rest) { add(decide(rest, nullptr, trial_.level_, trial_.work_), {Place::far_block, 0}); }

  [[nodiscard]] const Summary& summary() const { return summary_; }

 private:
  void add(const Range& range, Place place) { summary_.add(trial_.prepend_blocks(range, place)); }

  Trial& trial_;
  std::size_t bytes_left_;
  int depth_;
  Summary summary_;
};

Trial::Summary Trial::prepend_blocks(const Range& range, Place place) {
  const std::size_t start = out_.size();
  const Result result = prepend_smallest(range, place);
  if (result.model && place.holder == Place::frame) {
    framing_.prepend_header(range.bytes, *result.model, out_.size() - start, out_);
  } else if (result.model) {
    models::ChildHeader{*result.model, range.bytes.size(), out_.size() - start}.prepend(out_);
  }
  return result.tree;
}

Trial::Result Trial::prepend_smallest(const Range& range, Place place) {
  // Storing the range is the first rival, which keeps compress_bound(). Like any plan, it goes section by section.
  const std::size_t size = range.bytes.size();
  const std::size_t sections = place.holder != Place::parent ? (size - 1) / models::kLargestSection + 1 : 1;
  std::size_t to_beat = size + sections * kHeaderSize;

  const std::size_t start = out_.size();
  std::optional<Result> best;
  bool is_a_retry = false;
  for (const Candidate& candidate : range.candidates) {
    if (candidate.threshold >= Bits::of_bytes(to_beat)) continue;
    if (std::exchange(is_a_retry, true)) {
      if (size > most_retried_ - retried_) break;
      retried_ += size;
    }
    const std::size_t middle = out_.size();
    const std::size_t most_payload = std::min(to_beat - kHeaderSize, size);
    const std::optional<Result> result = prepend(candidate, range, most_payload, place);
    // A split whose blocks are all stored is as good as storing, and is there already.
    const std::size_t price = result ? result->size + result->tree.handicaps : SIZE_MAX;
    const bool wins = result && (result->model ? price - kHeaderSize < most_payload : price < to_beat + (best ? 0 : 1));
    if (!wins) {
      out_.rewind(middle);
      continue;
    }
    out_.erase(start, middle);
    best = result;
    to_beat = price;
  }
  if (best) return *best;
  return (sections > 1 ? prepend({sections_of(range.bytes, work_.arena)}, range, size, place)
                       : prepend({models::kStored}, range, size, place))
      .value();
}

std::optional<Trial::Result> Trial::prepend(const Candidate& candidate, const Range& range, std::size_t size_to_beat,
                                            Place place) {
  const std::size_t start = out_.size();
  if (const Split* const split = std::get_if<Split>(&candidate.coding)) {
    Summary all;
    for (std::size_t i = split->size(); i-- > 0;) all.add(prepend_blocks((*split)[i], place));
    return Result{std::nullopt, out_.size() - start, all};
  }
  const Arena::Scope scope(work_.arena);
  Children children(*this, range.bytes, place.depth + 1);
  const models::Task task{range.bytes, size_to_beat, work_, children, out_};
  const auto prepend_rest = [&](Bytes rest) { children.prepend_rest(rest); };
  models::Written model;
  if (const Plan* const plan = std::get_if<Plan>(&candidate.coding)) {
    model = std::visit([&](const auto& one) { return one.write(task); }, *plan);
  } else if (const FarPlan* const far = std::get_if<FarPlan>(&candidate.coding)) {
    model = far->write(task, std::ref(prepend_rest));
  } else {
    model = std::get<models::far_copies::PrefixPlan>(candidate.coding).write(task, level_);
  }
  if (!model) return std::nullopt;
  if (place.holder == Place::frame && models::needs_extensible_block(children.summary().newest_model)) {
    model = models::make_extensible(*model, out_);
  }
  const std::size_t check_size = models::has_payload_check(*model) ? models::kPayloadCheckSize : 0;
  Result result{model, kHeaderSize + check_size + out_.size() - start, children.summary()};
  result.tree.add({*model, static_cast<std::size_t>((Bits::of_bytes(result.size) * candidate.handicap).count / 8)});
  return result;
}

}  // namespace huff::choice
// NOLINTEND(misc-no-recursion)
