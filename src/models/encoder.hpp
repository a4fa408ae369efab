#pragma once

#include <vector>

#include "bitio/back_writer.hpp"
#include "huff/options.hpp"
#include "models/model.hpp"
#include "models/plan.hpp"
#include "models/workshop.hpp"

namespace huff::models {

/// The container's share in writing a block.
class Framing {
 public:
  virtual ~Framing() = default;

  [[nodiscard]] virtual std::size_t header_size() const = 0;
  virtual void prepend_header(Bytes block, Model model, std::size_t payload_size, bitio::BackWriter& out) const = 0;
};

/// Codes one piece of input after another by one method, whose values must be in range.
class Encoder {
 public:
  Encoder(const kernels::Kernel& kernel, const Method& method, const Framing& framing)
      : workshop_(kernel), method_(method), framing_(framing) {}

  /// Puts the blocks of `piece` in front of `out`. Together they are never larger than the piece and one header.
  void prepend(Bytes piece, bitio::BackWriter& out);

 private:
  void prepend_automatically(Bytes piece, int level, bitio::BackWriter& out);

  /// One block, by the plan that makes it smallest; of equals, the first.
  void prepend_block(Bytes block, std::span<const Plan> plans, bitio::BackWriter& out);
  Model prepend_payload(Bytes block, const Plan& plan, std::size_t to_beat, bitio::BackWriter& out);

  Workshop workshop_;
  Method method_;
  const Framing& framing_;
};

}  // namespace huff::models
