// Any file can be a dictionary: its bytes are a prefix for chains, and a base for far blocks. A *trained* one starts
// with a magic number, a checksum and the codes for its chains.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "container/base.hpp"
#include "container/memory.hpp"
#include "models/lz/prefix/chain.hpp"

namespace huff::container {

/// It does all its preparing at once and never changes, so any number of threads may share it.
class Dictionary {
 public:
  /// It keeps a copy. Throws Error if the file is too large, or is a trained one that is damaged or too new.
  explicit Dictionary(Bytes file);
  Dictionary(const Dictionary&) = delete;
  Dictionary& operator=(const Dictionary&) = delete;
  ~Dictionary() = default;

  /// The file of a trained one.
  static std::vector<std::uint8_t> store(const models::lz::PackingCodes& codes, Bytes contents);

  [[nodiscard]] Bytes file() const { return source_.in_memory(); }
  [[nodiscard]] DictionaryId id() const { return id_; }
  [[nodiscard]] const models::lz::Primer& primer() const { return primer_; }
  [[nodiscard]] const Base& base() const { return base_; }
  [[nodiscard]] const models::far_copies::AnchorTable& anchors() const { return anchors_; }

 private:
  std::vector<std::uint8_t> padded_;
  MemorySource source_;
  DictionaryId id_;
  models::lz::Primer primer_;
  Base base_;
  const models::far_copies::AnchorTable& anchors_;
};

/// Six hexadecimal digits.
std::string id_text(DictionaryId id);

}  // namespace huff::container
