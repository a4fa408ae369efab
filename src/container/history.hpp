#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "container/decode_limits.hpp"
#include "container/turns.hpp"
#include "container/window.hpp"
#include "platform/buffer.hpp"

namespace huff::container {

/// What one thread's far blocks copy from: segments of the contents, and the base of a patch.
class History final : public models::far_copies::Past {
 public:
  /// The segments are in order, and their frame starts at `origin`. With a `turn`, other threads may still be filling
  /// them, and a view waits for its bytes.
  History& with(std::span<const Segment> segments, std::uint64_t origin, const Base* base,
                const Turns::Turn* turn = nullptr);

  Bytes view(models::far_copies::Position position, std::size_t size) override;

 private:
  Bytes view_of_base(std::uint64_t offset, std::size_t size);

  std::span<const Segment> segments_;
  std::uint64_t origin_ = 0;
  const Turns::Turn* turn_ = nullptr;
  std::uint64_t filled_ = 0;  ///< The segments are known to be filled up to here.
  const Base* base_ = nullptr;

  // What was last read of the base.
  platform::SparseBuffer<std::uint8_t> buffer_;
  Segment read_{};
};

/// The first position that a far block at this one can copy from.
std::uint64_t earliest_source(std::uint64_t position, int reach_log);

}  // namespace huff::container
