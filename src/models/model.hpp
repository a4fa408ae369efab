// All that the rest of huff knows of a model.
#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "bitio/back_writer.hpp"
#include "bitio/byte_reader.hpp"
#include "coder/decoding.hpp"
#include "huff/options.hpp"
#include "models/children.hpp"
#include "models/levels.hpp"
#include "models/shared/quick_sample.hpp"
#include "models/shared/statistics.hpp"
#include "models/shared/streams.hpp"

namespace huff::models {

/// The first byte of a block's header.
using Number = std::uint8_t;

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

/// A request for plans and their prices.
struct Request {
  const Statistics& statistics;
  const Level& level;
  const Workspace& work;

  /// What the models that were asked before will surely reach. A slow search may stop once it cannot beat that.
  Bits price_to_beat = Bits::unlimited();

  /// Whether one of them has made a guess. A long-range price is then compared with a true size, so it should err low.
  bool follows_a_guess = false;

  /// A price is an estimated size plus a charge for time: what the plan must save to be worth it at the default level.
  [[nodiscard]] Bits price_of(Bits size, Share charge) const {
    return size + size * charge * percent(level.choice.time_percent);
  }

  /// Whether a slow estimate should be spared, since a guess is so likely to win.
  [[nodiscard]] bool trusts_a_guess() const { return follows_a_guess && level.choice.trials == 1; }

  /// For the streams of a model.
  [[nodiscard]] std::size_t order() const { return level.choice.tuples == Level::Tuples::none ? 1 : kOrderAsNeeded; }
};

template <class Plan>
struct Proposal {
  Plan plan;
  Bits price;
  Bits error_margin{};  ///< Models that are asked later are heard if they come within this of its price.

  /// For a long-range model whose estimate would take as long as coding does. The plan is coded before all others,
  /// and its true size is what they must beat.
  bool is_a_guess = false;
};

template <class Plan>
using Proposals = ArenaVector<Proposal<Plan>>;

/// A model is a type, and a value of that type is a plan: the model with all its parameters settled.
template <class M>
concept Model = std::equality_comparable<M> &&
    requires(const M plan, const Request request, const Task task, bitio::ByteReader in) {
  { M::kNumber } -> std::convertible_to<Number>;

  // For the automatic choice: the kinds of child block that it may suit, and the plans that are worth a thought.
  { M::suits(Hint::any) } -> std::same_as<bool>;
  { M::propose(request) } -> std::same_as<Proposals<M>>;

  // The payload. `describe` throws Malformed, and sees only the first kParameterBytes.
  { plan.write(task) } -> std::same_as<Written>;
  { M::describe(in) } -> std::same_as<std::string>;
};

// Each model also has a static `read`, which restores a block or throws Malformed. It has one of these two forms.

template <class M>
concept Leaf = requires(const coder::Decoding decoding, bitio::ByteReader in, MutableBytes block) {
  M::read(decoding, in, block);
};

template <class M>
concept Parent = requires(const coder::Decoding decoding, bitio::ByteReader in, MutableBytes block,
                          ChildReader children) {
  M::read(decoding, in, block, children);
};

// The rest is optional.

/// It refers to earlier bytes of its block, so it gains from a long one, and its prices rest on
/// `Statistics::with_matches`. Any other model codes one part at a time, and can price a plan for any part.
template <class M>
concept LongRange = M::kIsLongRange;

/// Its plans are slow to find and adapt to the data by themselves, so the choice reuses them where it can. `moved_to`
/// gives the plan for a later range of the piece, if it is likely to suit that too.
template <class M>
concept Reusable = requires(const M plan, Bytes range) {
  { plan.moved_to(range) } -> std::same_as<std::optional<M>>;
};

/// It has a plan for a small piece that is plainly of its kind. Unless a second model says so too, no other is asked.
template <class M>
concept Recognising = requires(const QuickSample sample, const Level level, const Workspace work) {
  { M::recognise(sample, level, work) } -> std::same_as<std::optional<M>>;
};

/// One way to ask for a model by name.
struct Setting {
  Method method;
  std::string arguments;  ///< The same, for the program.
  std::string row;        ///< Where comparisons show it, if they do. Of the settings of one row, they show the best.
};

/// Users can ask for it: `Options` is its alternative of Method. `check` throws std::invalid_argument for values out of
/// range, and `settings` lists all that are in range.
template <class M>
concept Named = requires(const typename M::Options options, Bytes block, const Workspace work) {
  M::check(options);
  { M::settings() } -> std::same_as<std::vector<Setting>>;
  { M::plans_for(options, block, work) } -> std::same_as<ArenaVector<M>>;
  { M::kNeedsFallback } -> std::convertible_to<bool>;  // Whether plain bytes must be tried beside those plans.
};

/// The longest parameters of a leaf, and before them a byte of parameters and a child's header for each parent.
constexpr std::size_t kParameterBytes = 272 + kDeepestChild * 10;

/// Throws std::invalid_argument, as the public functions do.
void check_range(const char* name, int value, int min, int max);

}  // namespace huff::models
