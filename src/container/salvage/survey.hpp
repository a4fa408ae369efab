#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "container/salvage/placing.hpp"
#include "container/salvage/repeats.hpp"

namespace huff::container::salvaging {

/// Finds the stretches of a file from front to back, whoever's they are.
class Survey {
 public:
  explicit Survey(Inspector& inspector) : inspector_(inspector) {}

  std::optional<Stretch> next();

 private:
  struct Start {
    Element element;
    Place place;
  };

  std::optional<Start> find_start();
  std::optional<Start> start_at(std::uint64_t offset, std::uint8_t first_byte);
  std::optional<Start> block_at(std::uint64_t offset, const BlockHeader& header);
  [[nodiscard]] bool is_believable_end(const Place& marker) const;

  /// The first unplaced block for which `place(offset)` finds a position.
  template <class PlaceIt>
  std::optional<Start> place_one_more(PlaceIt place);

  Stretch follow(const Start& start);
  bool take_block(const BlockHeader& header, Stretch& stretch);  ///< If it is intact, and belongs at the end.
  [[nodiscard]] bool starts_its_end_marker(const Place& place) const;
  void remember(const Stretch& loose_end);

  Inspector& inspector_;
  std::uint64_t offset_ = 0;
  LooseEnds loose_ends_;
  std::vector<std::uint64_t> unplaced_;  ///< The offsets of blocks since the last stretch that decode.
  Repeats repeats_;
  bool has_passed_a_repeat_ = false;  ///< Since the last stretch.
};

}  // namespace huff::container::salvaging
