#include "container/signatures.hpp"

#include <array>
#include <optional>
#include <string_view>

namespace huff::container {

std::optional<Signature> signature_of(Bytes start) {
  static constexpr std::array kSignatures{Signature{"huff", "\x89HUF"},
                                          Signature{"gzip", "\x1F\x8B"},
                                          Signature{"zstd", "\x28\xB5\x2F\xFD"},
                                          Signature{"xz", "\xFD\x37zX"},
                                          Signature{"bzip2", "BZh"},
                                          Signature{"zip", "PK\x03\x04"},
                                          Signature{"zip", "PK\x05\x06"},
                                          Signature{"lz4", "\x04\x22\x4D\x18"},
                                          Signature{"tar", "ustar", 257, false}};
  const std::string_view text = as_text(start);
  for (const Signature& signature : kSignatures) {
    if (text.size() > signature.offset && text.substr(signature.offset).starts_with(signature.bytes)) return signature;
  }
  return std::nullopt;
}

}  // namespace huff::container
