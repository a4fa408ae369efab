#include "cli/files/probe.hpp"

#include <sys/stat.h>
#include <unistd.h>

#include <fstream>
#include <iterator>
#include <string>
#include <string_view>

#include "cli/system/descriptor.hpp"

namespace huff::cli {

bool file_exists(const std::string& path) { return access(path.c_str(), F_OK) == 0; }

bool is_empty_or_starts_with(const std::string& path, std::string_view signature) {
  FileStatus status{};
  if (stat(path.c_str(), &status) != 0 || !S_ISREG(status.st_mode)) return false;
  std::string start(signature.size(), '\0');
  std::ifstream(path).read(start.data(), std::ssize(start));
  return status.st_size == 0 || start == signature;
}

}  // namespace huff::cli
