#include "cli/system/environment.hpp"

#include <cstdlib>
#include <string_view>

namespace huff::cli {

std::string_view environment(const char* name) {
  const char* value = std::getenv(name);  // NOLINT(concurrency-mt-unsafe): nothing sets a variable.
  return value != nullptr ? value : "";
}

}  // namespace huff::cli
