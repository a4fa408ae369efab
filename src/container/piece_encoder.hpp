#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "choice/encoder.hpp"
#include "container/history.hpp"
#include "container/input.hpp"
#include "container/pipeline.hpp"
#include "container/settings.hpp"
#include "container/turns.hpp"
#include "container/verification.hpp"

namespace huff::container {

/// What the threads share while they write a frame.
struct OpenFrame {
  const kernels::Kernel* kernel = nullptr;
  Settings settings;
  Needs needs;
  const models::far_copies::AnchorTable* base_anchors = nullptr;
  bool takes_short_piece = true;

  // They change these only while fetching.
  Input* input = nullptr;
  std::uint64_t position = 0;
  Window window;

  // The pieces enter their anchors and find their copies in turn.
  Turns turns;
  models::far_copies::AnchorTable anchors;
};

/// Turns a piece into blocks, or into one far block with those as its children.
class PieceEncoder final : public Worker, private choice::Framing {
 public:
  explicit PieceEncoder(OpenFrame& frame) : frame_(frame) {}

  Fetched fetch() override;
  Result process() override;

  /// Lets the window use the memory of the last piece again.
  void release_piece() noexcept;

  /// The first fault that verification has found since the last call of this.
  std::optional<Fault> take_fault() { return std::exchange(fault_, std::nullopt); }

 private:
  struct Found {
    ArenaVector<models::far_copies::Copy> copies;
    bool are_in_doubt = false;
  };

  void renew_encoder();
  Found far_copies(const Turns::Turn& turn);
  bool prepend_far_block(std::span<const models::far_copies::Copy> copies);
  void verify_or_store();
  void prepend_header(Bytes block, models::Number model, std::size_t payload_size,
                      bitio::BackWriter& out) const override;

  OpenFrame& frame_;
  std::optional<choice::Encoder> encoder_;
  std::uint64_t bytes_encoded_ = 0;  ///< By that one.
  History history_;
  bitio::BackWriter out_;
  bool writes_children_ = false;
  std::optional<Fault> fault_;

  Claim claim_;
  Segment piece_{};
  std::vector<Segment> window_;  ///< As it was when the piece had joined it.
};

}  // namespace huff::container
