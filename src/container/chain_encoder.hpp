// A small piece becomes a link if a flush has ended it, if it follows a link, or if there is a dictionary. The choice
// may still do better, as on numbers or on many rows of a table. So now and then it is the link's *rival*.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>

#include "container/chain_decoder.hpp"
#include "container/settings.hpp"
#include "container/verification.hpp"

namespace huff::container {

/// A piece, as far as it matters to a chain.
struct LinkCandidate {
  Bytes bytes;
  std::uint64_t position;
  bool is_flushed;  ///< It ends early, and the frame goes on.
  bool is_last;     ///< It ends early, with the frame.
  bool is_record;   ///< Its link would be all of the frame.
};

class ChainEncoder {
 public:
  void close() { is_open_ = false; }

  /// For a new frame.
  void reset() {
    close();
    rival_rules_until_ = 0;
  }

  /// Whether the piece should be coded as a link.
  [[nodiscard]] bool takes(const LinkCandidate& piece, const Settings& settings) const;

  /// Puts the link in front of `out`, after the start of a record or a chain marker if it needs one. If verification
  /// finds a fault, it returns that, and the output is of no use.
  std::optional<Fault> prepend(const LinkCandidate& piece, const Settings& settings, const Workspace& work,
                               bitio::BackWriter& out);

  /// For the piece that has just been coded in `size` bytes: the size that a rival must beat, or 0 if it needs none.
  std::size_t size_for_a_rival(const LinkCandidate& piece, std::size_t size, const Settings& settings,
                               const kernels::Kernel& kernel);

  /// Says that the piece has been coded in another way after all.
  void give_way_to(const LinkCandidate& piece);

 private:
  models::lz::ChainWriter writer_;
  ChainDecoder verifier_;
  bool is_open_ = false;
  std::size_t stored_size_ = 0;          ///< Of its links.
  std::size_t next_rival_ = 0;           ///< At this size of the chain.
  std::uint64_t rival_rules_until_ = 0;  ///< A position.
  std::size_t size_of_winner_ = 0;
};

}  // namespace huff::container
