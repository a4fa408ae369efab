#pragma once

#include <cstddef>

#include "bitio/bytes.hpp"

namespace huff::container {

/// A piece is never cut before this share of the largest size.
constexpr std::size_t kShortestCutIn = 4;

/// Where an rsyncable piece ends, given the most that it could hold: after the 64 bytes with the lowest hash. That
/// place does not depend on where the piece starts, so after an insertion the cuts soon fall where they did before.
std::size_t cut_by_contents(Bytes longest);

}  // namespace huff::container
