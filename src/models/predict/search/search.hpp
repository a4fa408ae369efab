// Finds layouts from the contents alone. Every step looks at a sample, and higher levels take larger ones.
//
// 1. The size of a record, by shared/record_sizes.hpp: bytes differ least from those that lie a multiple of it on.
// 2. The fields, by fields.hpp. Most data that is not numbers drops out here.
// 3. The channels, by channels.hpp: fields that change together are put in one record.
// 4. The length of a row, by rows.hpp.
// 5. Bases, factors, lifts and predictors, by tuning.hpp, which runs the real loops on a RecordSample.
//
// Text is searched only if its lines have one length.
#pragma once

#include <optional>

#include "coder/workspace.hpp"
#include "models/levels.hpp"
#include "models/predict/layout.hpp"

namespace huff::models::predict {

struct Estimate {
  Layout layout;
  Bits size;
};

/// The best first. It may give up on those that cannot come near `to_beat`; without that, there is always one.
ArenaVector<Estimate> search(Bytes block, const Level::Prediction& effort, std::optional<Bits> to_beat,
                             const Workspace& work);

}  // namespace huff::models::predict
