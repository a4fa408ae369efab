// Names the formats that people mistake for huff's, or hand to it by mistake.
#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

#include "container/format.hpp"

namespace huff::container {

/// No signature ends later.
constexpr std::size_t kSignaturesEnd = 262;

struct Signature {
  std::string_view format;
  std::string_view bytes;
  std::size_t offset = 0;
  bool is_compressed = true;
};

/// The one that a file with this start has. It may be huff's own.
std::optional<Signature> signature_of(Bytes start);

}  // namespace huff::container
