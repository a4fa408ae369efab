// What the bytes next to a stretch say about the gap there.
#pragma once

#include "container/salvage/stretch.hpp"

namespace huff::container::salvaging {

/// A file's own frames touch each other, while an archive inside a block lies among other data. A *bare edge* is the
/// start or the end of a frame with no trace of a neighbouring frame. Damage leaves one only if it happens to stop at
/// that very byte. These look at the gap between two stretches: at the start of `after`, and at the end of `before`.
bool has_bare_start(Inspector& inspector, const Stretch& before, const Stretch& after);
bool has_bare_end(Inspector& inspector, const Stretch& before, const Stretch& after);

/// The first header after a stretch that is not sound. Slight damage leaves enough of it to confirm a guess.
class DamagedHeader {
 public:
  DamagedHeader(Inspector& inspector, const Stretch& before);

  /// Whether it is nearly the header of a block that ends at `place`.
  [[nodiscard]] bool leads_to(const Place& place) const;

 private:
  Place start_;
  BlockHeader::Stored stored_{};
};

}  // namespace huff::container::salvaging
