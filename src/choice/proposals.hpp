// Asks the models for their plans, and answers questions about a plan of any model.
#pragma once

#include <cstddef>
#include <optional>

#include "models/list.hpp"

namespace huff::choice {

using models::Bits;
using models::Plan;
using Proposal = models::Proposal<Plan>;

/// What the models propose for one range.
struct Ranking {
  ArenaVector<Proposal> own;         ///< Plans for this range alone, the cheapest first. There is always one.
  ArenaVector<Proposal> long_range;  ///< Plans that gain if the range is joined with its neighbours.

  /// The first plan that is a guess, if any.
  [[nodiscard]] const Plan* guess() const;
};

bool have_the_same_guess(const Ranking& a, const Ranking& b);

/// Below three quarters of a bit a byte, a sample holds too few of the events that cost bits to tell plans apart.
inline Bits too_small_to_rank(Bytes range) { return Bits::of_bytes(range.size()) * 3 / 32; }

/// Which models are asked.
struct Invitation {
  models::Hint hint = models::Hint::any;
  bool may_have_children = true;
  const Plan* except_model_of = nullptr;
};

Ranking rank(models::Request request, const Invitation& invitation);

/// The plan of the model that recognises its kind of data, if exactly one does.
std::optional<Plan> recognise(const models::QuickSample& sample, const models::Level& level, const Workspace& work);

// These put the concepts of models/model.hpp to a plan of any model.
Bits price_of(const Plan& plan, const models::Request& request);
bool is_parent(const Plan& plan);
bool is_reusable(const Plan& plan);
std::optional<Plan> moved_to(const Plan& plan, Bytes range);

inline bool is_same_model(const Plan& a, const Plan& b) { return a.index() == b.index(); }

}  // namespace huff::choice
