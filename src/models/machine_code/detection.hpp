#pragma once

#include <optional>

#include "models/machine_code/filter.hpp"
#include "models/shared/statistics.hpp"

namespace huff::models::machine_code {

/// The filter for the kind of code that a range seems to hold, if any. For nearly all other data this reads only a few
/// of the sample's counts.
std::optional<Filter> likely_filter(const Statistics& statistics);

/// About what the filter saves on a range, judging by a few windows. They show the targets that recur, since the same
/// functions are called everywhere, but seldom that the code has a copy.
Bits estimate_gain(Filter filter, Bytes range, const Workspace& work);

}  // namespace huff::models::machine_code
