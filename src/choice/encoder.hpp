#pragma once

#include <cstddef>
#include <span>

#include "bitio/back_writer.hpp"
#include "choice/levels.hpp"
#include "choice/spans.hpp"
#include "huff/options.hpp"
#include "models/list.hpp"

namespace huff::choice {

/// The container's share in writing a block.
class Framing {
 public:
  virtual ~Framing() = default;

  [[nodiscard]] virtual std::size_t header_size() const = 0;
  virtual void prepend_header(Bytes block, models::Number model, std::size_t payload_size,
                              bitio::BackWriter& out) const = 0;
};

/// How much input a method takes at a time: a multiple of kLargestPart.
std::size_t piece_size(const Method& method);

/// Codes one piece of input after another by one method, whose values must be in range.
class Encoder {
 public:
  Encoder(const kernels::Kernel& kernel, const Method& method, const Framing& framing)
      : scratch_(kernel), method_(method), framing_(framing) {}

  /// Puts the blocks of `piece` in front of `out`. Together they are never larger than the piece and a header
  /// for each kLargestPart.
  void prepend(Bytes piece, bitio::BackWriter& out);

 private:
  bool try_at_a_glance(Bytes piece, const Level& level, bitio::BackWriter& out);
  void prepend_automatically(Bytes piece, const Level& level, bitio::BackWriter& out);

  void prepend_part(const Part& part, const Level& level, bitio::BackWriter& out);
  void prepend_span(const Span& span, const Level& level, bitio::BackWriter& out);

  /// One block of matches. Returns its size.
  std::size_t prepend_matches(Bytes block, int level, bitio::BackWriter& out);

  /// What `out` has gained since `start` is a coding of `block`. Replaces it if the level's own parser does better,
  /// unless the size that the quick parser came to rules that out.
  void improve_matches(Bytes block, const Level& level, std::size_t quick_size, std::size_t start,
                       bitio::BackWriter& out);

  /// One block, by the plan that makes it smallest; of equals, the first.
  void prepend_block(Bytes block, std::span<const models::Plan> plans, bitio::BackWriter& out);

  models::Scratch scratch_;
  Method method_;
  const Framing& framing_;
};

}  // namespace huff::choice
