#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "choice/encoder.hpp"
#include "container/chain_encoder.hpp"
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
  FrameRequirements requirements;
  const models::far_copies::AnchorTable* base_anchors = nullptr;
  bool takes_short_piece = true;
  bool ends_with_input = true;

  // They change these only while fetching.
  Input* input = nullptr;
  std::uint64_t position = 0;
  Window window;
  ChainEncoder chain;
  bool is_record = false;

  // The pieces enter their anchors and find their copies in turn.
  Turns turns;
  models::far_copies::AnchorTable anchors;
};

/// Fetches a piece, has the choice code it, and gives its blocks their headers.
class PieceEncoder final : public Worker, private choice::Framing {
 public:
  explicit PieceEncoder(OpenFrame& frame) : frame_(frame), encoder_(*frame.kernel, *this) {}

  Fetched fetch() override;
  Result process() override;

  /// Lets the window use the memory of the last piece again.
  void release_piece() noexcept;

  /// The first fault that verification has found since the last call of this.
  std::optional<Fault> take_fault() { return std::exchange(fault_, std::nullopt); }

 private:
  class Surroundings;

  History& past() { return history_.with(window_, 0, frame_.settings.base_or_dictionary()); }
  void join_the_others();
  void code_as_link(const LinkCandidate& candidate);
  void code_as_blocks(bool may_look_back);
  void store(Fault fault);
  void prepend_markers();
  void prepend_header(Bytes block, models::Number model, std::size_t payload_size,
                      bitio::BackWriter& out) const override;

  OpenFrame& frame_;
  choice::Encoder encoder_;
  History history_;
  bitio::BackWriter out_;
  bitio::BackWriter link_;
  Bytes coded_;  ///< Either of them. It is empty until the piece is coded.
  std::optional<Fault> fault_;

  Claim claim_;
  Segment piece_{};
  bool is_last_ = false;         ///< Of the frame, as far as is known.
  std::vector<Segment> window_;  ///< As it was when the piece had joined it.
};

}  // namespace huff::container
