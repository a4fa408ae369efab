// POSIX has none of these calls. Their callers have other ways.
#include <cerrno>
#include <cstdint>
#include <optional>
#include <string>

#include "cli/system/file_system.hpp"
#include "cli/system/posix/extras.hpp"

namespace huff::cli {

std::optional<Descriptor> create_nameless_file(const std::string& /*folder*/, const std::string& /*name*/) {
  return std::nullopt;
}

bool link_nameless_file(const Descriptor& /*file*/, const std::string& /*path*/) { return false; }

// NOLINTNEXTLINE(readability-convert-member-functions-to-static)
bool Descriptor::reserve(std::uint64_t /*size*/) const { return true; }

int posix::rename_without_replacing(const char* /*from*/, const char* /*to*/) {
  errno = ENOSYS;
  return -1;
}

std::optional<bool> posix::is_root_of_mount(const char* /*path*/) { return std::nullopt; }

}  // namespace huff::cli
