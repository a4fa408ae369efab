// The trial is the one place that picks a winner. It codes the first candidate of a range, and each later one only if
// that could still beat the best true size. So a plan that keeps its promise is the only one that is coded.
//
// A candidate's threshold is its price less its margin. Its handicap is what it must save for a drawback that its size
// does not show: far copies tie blocks together, and sorted blocks decode slowly. The handicaps of children count for
// their parent.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>

#include "bitio/back_writer.hpp"
#include "choice/candidates.hpp"

namespace huff::choice {

/// The container's share in writing a block.
class Framing {
 public:
  virtual ~Framing() = default;

  /// A header has kHeaderSize bytes. If the model's payload starts with a check, this adds that too.
  virtual void prepend_header(Bytes block, models::Number model, std::size_t payload_size,
                              bitio::BackWriter& out) const = 0;
};

class Trial {
 public:
  /// Each candidate after a range's first codes its bytes again. `most_retried` limits the sum of those bytes.
  Trial(const models::Level& level, const Workspace& work, const Framing& framing, std::uint64_t most_retried,
        bitio::BackWriter& out)
      : level_(level), work_(work), framing_(framing), most_retried_(most_retried), out_(out) {}

  /// Puts the blocks of the range in front of the output, with their headers.
  void prepend_blocks(const Range& range) { prepend_blocks(range, {Place::frame, 0}); }

  [[nodiscard]] std::uint64_t bytes_retried() const { return retried_; }

 private:
  class Children;

  /// What a parent needs to know of the blocks inside it.
  struct Summary {
    models::Number newest_model = 0;
    std::size_t handicaps = 0;  ///< In bytes.

    void add(const Summary& other) {
      *this = {std::max(newest_model, other.newest_model), handicaps + other.handicaps};
    }
  };

  /// What has been written for a candidate.
  struct Result {
    std::optional<models::Number> model;  ///< Of a block that lacks its header so far. A split has its headers.
    std::size_t size;                     ///< With all headers and checks.
    Summary tree;                         ///< Of this block and all inside it.
  };

  /// Where a range lies in the tree of blocks.
  struct Place {
    enum Holder { frame, far_block, parent } holder;  ///< A parent's child is one block, so it is never split.
    int depth;
  };

  Summary prepend_blocks(const Range& range, Place place);
  Result prepend_smallest(const Range& range, Place place);
  std::optional<Result> prepend(const Candidate& candidate, const Range& range, std::size_t size_to_beat, Place place);

  const models::Level& level_;
  const Workspace& work_;
  const Framing& framing_;
  std::uint64_t most_retried_;
  std::uint64_t retried_ = 0;
  bitio::BackWriter& out_;
};

}  // namespace huff::choice
