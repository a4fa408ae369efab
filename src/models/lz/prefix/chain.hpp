// A chain is a series of small blocks, its *links*. The prefix of each is a dictionary, if there is one, and then all
// earlier links. The codes also carry over from one link to the next. A link that packing does not shrink is stored,
// which a payload of the link's own size shows.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>

#include "coder/workspace.hpp"
#include "models/lz/prefix/packing.hpp"

namespace huff::models::lz {

/// What a chain starts with. Any number of threads may share it.
class Primer {
 public:
  /// The bytes must outlive this, and have kPrefixMargin after them. Only the last kOffsetLimit count.
  Primer(Bytes bytes, PackingCodes codes);

  /// No bytes, and the codes of the format.
  static const Primer& none();

  [[nodiscard]] const FixedPrefix& prefix() const { return prefix_; }
  [[nodiscard]] const PackingCodes& codes() const { return codes_; }

 private:
  platform::Buffer<std::uint32_t> memory_;
  FixedPrefix prefix_;
  PackingCodes codes_;
};

/// The contents of a chain so far, with kPrefixMargin after them.
class ChainWindow {
 public:
  [[nodiscard]] MutableBytes bytes() const { return {static_cast<std::uint8_t*>(memory_.start()), size_}; }
  void clear() { size_ = 0; }

  /// Returns the new bytes, which are yet to be filled.
  MutableBytes grow(std::size_t more);

 private:
  platform::Pages memory_;
  std::size_t size_ = 0;
};

class ChainWriter {
 public:
  /// The primer must outlive the chain.
  void start(const Primer& primer);

  /// Of the chain's contents so far.
  [[nodiscard]] std::size_t size() const { return window_.bytes().size(); }

  /// The payload of the next link, which lies in the caller's scope of the arena. `is_last` spares it new codes that
  /// only later links would pay for.
  Bytes add(Bytes contents, bool is_last, const Level& level, const Workspace& work);

  /// Only the first step of that, for a trainer. The matches lie in the caller's scope of the arena.
  Parse parse(Bytes contents, const Level& level, const Workspace& work);

 private:
  /// What the next codes are made from.
  struct Tally {
    SymbolCounts latest{};  ///< Since the last review.
    SymbolCounts older{};   ///< Halved at each review.
  };

  void grow_tables(std::size_t start);
  [[nodiscard]] PackingCodes review_codes(bool is_last, const Workspace& work);

  const Primer* primer_ = nullptr;
  ChainWindow window_;
  platform::SparseBuffer<std::uint32_t> table_memory_;
  StringTables tables_;
  PackingCodes codes_;
  std::unique_ptr<Tally> tally_;
  std::size_t counted_ = 0;      ///< The matches and literals that the tally has had.
  std::size_t next_review_ = 0;  ///< At this count.
};

class ChainReader {
 public:
  /// The primer must outlive the chain.
  void start(const Primer& primer);

  /// The contents of the next link, which last until the next call. Throws Malformed, which ends the chain.
  Bytes add(const coder::Decoding& decoding, Bytes payload, std::size_t size);

 private:
  Bytes fixed_prefix_;
  ChainWindow window_;
  PackingCodes codes_;
};

}  // namespace huff::models::lz
