#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <vector>

#include "container/parity/mender.hpp"

namespace huff::container::parity {

/// A file with random access as it is once its parity has mended what it can. It is for one thread at a time.
class MendedFile final : public Source {
 public:
  /// It reads all of the file.
  MendedFile(const kernels::Kernel& kernel, Source& source);

  std::size_t read(std::uint64_t offset, MutableBytes buffer) override;
  [[nodiscard]] std::uint64_t random_access_size() const override { return source_.random_access_size(); }

  [[nodiscard]] std::uint64_t mended_bytes() const { return mended_bytes_; }

  /// How many bytes lie in groups that are whole now, and in those that are not.
  [[nodiscard]] std::uint64_t whole_bytes() const { return whole_bytes_; }
  [[nodiscard]] std::uint64_t broken_bytes() const { return broken_bytes_; }

  /// The start of the first of the latter.
  [[nodiscard]] std::uint64_t first_broken() const { return first_broken_; }

 private:
  void keep(std::size_t number, Mending mending);
  const Mending& mending_of(std::size_t number);

  Source& source_;
  Mender mender_;
  std::vector<PlacedGroup> damaged_;  ///< Those with patches, in order.

  /// Patches for some of them, by their numbers. The others are mended again when they are read.
  std::map<std::size_t, Mending> kept_;
  std::size_t kept_size_ = 0;

  std::uint64_t mended_bytes_ = 0;
  std::uint64_t whole_bytes_ = 0;
  std::uint64_t broken_bytes_ = 0;
  std::uint64_t first_broken_ = 0;
};

}  // namespace huff::container::parity
