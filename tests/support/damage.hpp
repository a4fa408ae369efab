#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "huff/huff.hpp"
#include "support/data.hpp"

namespace huff::test {

/// So many bytes from `at` on give way to others.
struct Harm {
  std::size_t at;
  std::size_t removed;
  Data inserted{};

  [[nodiscard]] Data applied_to(Data file) const {
    const auto place = [&](std::size_t offset) {
      return file.begin() + static_cast<std::ptrdiff_t>(std::min(offset, file.size()));
    };
    file.erase(place(at), place(at + removed));
    file.insert(place(at), inserted.begin(), inserted.end());
    return file;
  }

  [[nodiscard]] bool touches(std::uint64_t start, std::uint64_t end) const { return at < end && at + removed > start; }
};

inline Harm flip(const Data& file, std::size_t at, int bit = 0) {
  return {at, 1, {static_cast<std::uint8_t>(file[at] ^ 1 << bit)}};
}

/// As a tar holds a file: after a header that is mostly zeros, and padded to a multiple of 512 bytes.
inline Data as_in_a_tar(const Data& file) {
  Data member = data_of("file of " + std::to_string(file.size()) + " bytes");
  member.resize(512);
  member = std::move(member) + file;
  member.resize((member.size() + 511) / 512 * 512);
  return member;
}

struct Salvage {
  explicit Salvage(const Data& file, const DecompressOptions& options = {})
      : losses(salvage(
            std::as_bytes(std::span(file)),
            [this](std::span<const std::byte> more) {
              const auto* first = reinterpret_cast<const std::uint8_t*>(more.data());
              contents.insert(contents.end(), first, first + more.size());
            },
            options)) {}

  /// What the contents must be, if nothing has moved.
  [[nodiscard]] Data expected_from(Data original) const {
    original.resize(std::max(original.size(), contents.size()));
    for (const Loss& loss : losses)
      std::ranges::fill(
          std::span(original).subspan(static_cast<std::size_t>(loss.offset), static_cast<std::size_t>(loss.bytes)), 0);
    return first(original, contents.size());
  }

  [[nodiscard]] bool has(std::uint64_t start, std::uint64_t end) const {
    return end <= contents.size() && std::ranges::none_of(losses, [&](const Loss& loss) {
             return loss.offset < end && loss.offset + loss.bytes > start;
           });
  }

  Data contents;
  std::vector<Loss> losses;
};

}  // namespace huff::test
