#pragma once

#include <string>

namespace huff::cli {

/// A text file as UTF-8 with no BOM, and with \n for every line end. It may be in UTF-8, UTF-16 or UTF-32; what is
/// none of these is taken for Windows-1252. Throws BadTable.
std::string decode_text(std::string bytes);

}  // namespace huff::cli
