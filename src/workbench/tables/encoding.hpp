#pragma once

#include <optional>
#include <string>

namespace huff::cli {

struct DecodedText {
  std::string text;                 ///< In UTF-8 with no BOM, and with \n for every line end.
  std::optional<std::string> note;  ///< If its encoding is a guess.
};

/// Unless an `encoding` is named, the file may be in UTF-8, UTF-16 or UTF-32, and what is none of these is taken for
/// Windows-1252. Throws BadTable.
DecodedText decode_text(std::string bytes, const std::optional<std::string>& encoding = std::nullopt);

}  // namespace huff::cli
