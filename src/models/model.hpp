// All that the rest of huff knows of a model.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "bitio/back_writer.hpp"
#include "bitio/byte_reader.hpp"
#include "coder/decoding.hpp"
#include "huff/options.hpp"
#include "models/children.hpp"
#include "models/levels.hpp"
#include "models/shared/content.hpp"
#include "models/shared/streams.hpp"

namespace huff::models {

/// The model of the payload that was written, which may be a simpler one than was planned. Nothing if the writer gave
/// up; what it has written is then dropped.
using Written = std::optional<Number>;

/// A block to be written. The writer has a scope of the arena to itself.
struct Task {
  Bytes block;
  std::size_t size_to_beat;  ///< A writer may give up once it can tell that its payload will be no smaller.
  const Workspace& work;
  ChildWriter& children;
  bitio::BackWriter& out;
};

/// What a plan is expected to take. The price is its size plus a charge for its time.
struct Estimate {
  Bits price;
  Bits margin{};  ///< How much less it may well turn out to be.
};

/// A request for plans and their prices.
class Request {
 public:
  using Estimator = Estimate (*)(const Request&);

  Request(const Statistics& its_statistics, const Level& its_level, const Workspace& its_work, Estimator of_general)
      : statistics(its_statistics), level(its_level), work(its_work), estimator_(of_general) {}

  const Statistics& statistics;
  const Level& level;
  const Workspace& work;
  Bits best_price = Bits::unlimited();  ///< Of the specialists that were asked before.

  /// The general model's estimate. It is made when it is first asked for, since most text never needs it.
  [[nodiscard]] const Estimate& general() const { return general_ ? *general_ : general_.emplace(estimator_(*this)); }

  /// A slow search may stop once it cannot get below this.
  [[nodiscard]] Bits price_to_beat() const { return std::min(best_price, general().price); }

  /// A price is an estimated size plus a charge for time: what the plan must save to be worth it at the default level.
  [[nodiscard]] Bits price_of(Bits size, Share charge) const {
    return size + size * charge * percent(level.choice.time_percent);
  }

  /// For the streams of a model.
  [[nodiscard]] std::size_t order() const { return level.choice.tuples == Level::Tuples::none ? 1 : kOrderAsNeeded; }

 private:
  Estimator estimator_;
  mutable std::optional<Estimate> general_;
};

template <class Plan>
struct Proposal {
  Plan plan;
  Estimate estimate;
  bool is_recognised = false;  ///< The range is plainly of this model's kind, so a quick level asks no further model.
};

template <class Plan>
using Proposals = ArenaVector<Proposal<Plan>>;

/// A model is a type, and a value of that type is a plan: the model with all its parameters settled.
template <class M>
concept Model = std::equality_comparable<M> && requires(const M plan, const Task task, bitio::ByteReader in) {
  { M::kNumber } -> std::convertible_to<Number>;

  // `describe` throws Malformed, and sees only the first kParameterBytes.
  { plan.write(task) } -> std::same_as<Written>;
  { M::describe(in) } -> std::same_as<std::string>;
};

// Each model also has a static `read(decoding, in, block)`, which restores a block or throws Malformed.

/// A model with child blocks. Its `read` takes those too.
template <class M>
concept Parent = requires(const coder::Decoding decoding, bitio::ByteReader in, MutableBytes block,
                          ChildReader children) {
  M::read(decoding, in, block, children);
};

// The automatic choice has a general model and a rival of it, which list.hpp names. Any other has one of these roles.

/// A rival of the general model on some contents. It proposes the plans that are worth a thought, if any.
template <class M>
concept Specialist = requires(const Request request) {
  { M::suits(Content::text) } -> std::same_as<bool>;
  { M::propose(request) } -> std::same_as<Proposals<M>>;
};

/// A parent that only prepares bytes for the general model, and does other data next to no harm. So it takes that
/// model's place for a whole block if any of the block suits it.
template <class M>
concept Filter = requires(const Request request) {
  { M::filter_for(request) } -> std::same_as<std::optional<M>>;
};

// The rest is optional.

/// It refers to earlier bytes of its block, so it gains from a long one. Any other model codes kLargestSection at a
/// time.
template <class M>
concept LongRange = M::kIsLongRange;

/// One way to ask for a model by name.
struct Setting {
  Method method;
  std::string arguments;  ///< The same, for the program.
  std::string row;        ///< Where comparisons show it, if they do. Of the settings of one row, they show the best.
};

/// Users can ask for it: `Options` is its alternative of Method, and `settings` lists all that are in range. If they
/// have more than a level, the model also has a `check`, which throws std::invalid_argument for values out of range.
template <class M>
concept Named = requires(const typename M::Options options, Bytes block, const Workspace work) {
  { M::settings() } -> std::same_as<std::vector<Setting>>;
  { M::plans_for(options, block, work) } -> std::same_as<ArenaVector<M>>;
  { M::kNeedsFallback } -> std::convertible_to<bool>;  // Whether plain bytes must be tried beside those plans.
};

/// The longest parameters of a leaf. Before them come the model of an extensible block, and for each parent a byte of
/// parameters and a child's header.
constexpr std::size_t kParameterBytes = 272 + 1 + kDeepestChild * 10;

/// Throws std::invalid_argument, as the public functions do.
void check_range(const char* name, int value, int min, int max);

/// The settings of a model whose one option is its level.
template <class Options>
std::vector<Setting> settings_by_level(const std::string& name) {
  std::vector<Setting> all;
  for (int level = kFastestLevel; level <= kBestLevel; ++level) {
    all.push_back(
        {Options{level}, "--method " + name + " -" + std::to_string(level), level == kDefaultLevel ? name : ""});
  }
  return all;
}

}  // namespace huff::models
