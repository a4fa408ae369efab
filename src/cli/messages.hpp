// Diagnostics on stderr. Control characters are escaped here, so no caller can forget it.
#pragma once

#include <string_view>

namespace huff::cli {

void log_error(std::string_view message);
void log_warning(std::string_view message);
void log_note(std::string_view message);

}  // namespace huff::cli
