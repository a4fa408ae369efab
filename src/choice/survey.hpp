// The survey divides a piece into regions whose bytes are alike, and classifies each. It asks no model.
#pragma once

#include "models/levels.hpp"
#include "models/shared/content.hpp"

namespace huff::choice {

struct Region {
  models::Statistics statistics;
  models::Content content;

  [[nodiscard]] Bytes bytes() const { return statistics.range(); }
};

/// Whether all bytes are equal. There must be at least one.
bool is_constant(Bytes range);

/// Regions end where the byte counts change, as they do between the files of an archive.
ArenaVector<Region> survey(Bytes piece, const models::Level& level, const Workspace& work);

}  // namespace huff::choice
