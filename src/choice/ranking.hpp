// Asks the models about one region.
#pragma once

#include <algorithm>
#include <optional>

#include "choice/survey.hpp"
#include "models/list.hpp"

namespace huff::choice {

using models::Bits;
using models::Plan;
using Proposal = models::Proposal<Plan>;

/// The plans for some bytes, with their estimates.
struct Ranking {
  Bytes bytes;
  models::Content content;
  Bits as_bytes;
  ArenaVector<Proposal> specialists;        ///< The cheapest first.
  std::optional<models::Estimate> general;  ///< It is left out where the general model is coded first in any case.
  std::optional<Plan> filter;

  /// What the best specialist is expected to save beside the general model, if anything.
  [[nodiscard]] Bits saving() const {
    return general && !filter && !specialists.empty() ? std::max(general->price - specialists[0].estimate.price, Bits{})
                                                      : Bits{};
  }

  /// Whether a specialist wins that relies on the places of the bytes.
  [[nodiscard]] bool has_records() const {
    return saving() > Bits{} && specialists[0].plan != Plan(models::kPlainBytes);
  }
};

/// Which specialists are worth asking about a region, beside plain bytes.
struct Rivals {
  bool may_have_children = true;
  Bits least_at_stake{};  ///< None is asked if the general model would take less than this.
};

Ranking rank(const Region& region, const Rivals& rivals, const models::Level& level, const Workspace& work);

}  // namespace huff::choice
