// A cut between two blocks costs the general model its past. So regions that no specialist wins become one block, and
// that takes in a specialist's region too if the specialist would save less than the cuts around it cost.
#pragma once

#include <span>

#include "choice/ranking.hpp"

namespace huff::choice {

/// Neighbouring regions that are best coded as one block.
using Block = std::span<const Ranking>;

ArenaVector<Block> join(std::span<const Ranking> regions, Arena& arena);

/// The ranking of a block: the long-range plans that all its regions have, with the sums of their estimates.
Ranking combined(Block regions);

}  // namespace huff::choice
