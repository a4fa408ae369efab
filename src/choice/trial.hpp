// The last stage of the choice codes the candidates of a range, the most promising first, and keeps the smallest. It
// stops when no candidate is left that could beat that. So a plan that comes out far worse than its estimate lets the
// next one be tried, and one that keeps its promise is the only one that is coded.
#pragma once

#include <cstddef>
#include <optional>

#include "bitio/back_writer.hpp"
#include "choice/candidates.hpp"

namespace huff::choice {

/// The container's share in writing a block.
class Framing {
 public:
  virtual ~Framing() = default;

  /// It has kHeaderSize bytes.
  virtual void prepend_header(Bytes block, models::Number model, std::size_t payload_size,
                              bitio::BackWriter& out) const = 0;
};

class Trial {
 public:
  Trial(const models::Level& level, const Workspace& work, const Framing& framing, bitio::BackWriter& out)
      : level_(level), work_(work), framing_(framing), out_(out) {}

  /// Puts the blocks of the range in front of the output, with their headers. It uses up the candidates.
  void prepend_blocks(Range& range);

 private:
  class Children;

  /// What has been written for a candidate.
  struct Result {
    std::optional<models::Number> model;  ///< Of a block that lacks its header so far. A split has its headers.
    std::size_t size;                     ///< With all headers.
  };

  Result prepend_smallest(Range& range, int depth);
  std::optional<Result> prepend_block(const Plan& plan, Bytes block, std::size_t size_to_beat, int depth);
  Result prepend_split(Split& split);

  const models::Level& level_;
  const Workspace& work_;
  const Framing& framing_;
  bitio::BackWriter& out_;
};

}  // namespace huff::choice
