// Linux keeps a POSIX.1e list in an extended attribute, so this needs no library.
#include "cli/system/posix/acl.hpp"

#include <sys/stat.h>
#include <sys/types.h>
#include <sys/xattr.h>

#include <cerrno>
#include <cstddef>
#include <string>

#include "cli/system/posix/calls.hpp"

namespace huff::cli::posix {
namespace {

constexpr const char* kAttribute = "system.posix_acl_access";

/// `get(buffer, size)` is one of the getxattr calls.
template <class Get>
Acl read_acl(Get get, mode_t mode) {
  constexpr std::size_t kLargestAttribute = 65536;
  if (get(nullptr, 0) <= 0) return {};
  std::string buffer(kLargestAttribute, '\0');
  const ssize_t size = get(buffer.data(), buffer.size());
  if (size <= 0) return Acl::unknown();

  // It is a version of 4 bytes, and then for each entry a tag of 2, rights of 2 and an id of 4.
  Acl acl{buffer.substr(0, static_cast<std::size_t>(size))};
  for (std::size_t at = 4; at + 8 <= acl.stored.size(); at += 8) {
    const auto rights = static_cast<mode_t>(buffer[at + 2] & S_IRWXO);
    if (buffer[at] == 2) acl.withheld |= withheld_by(AclTag::user, rights, mode);
    if (buffer[at] == 4) acl.withheld |= withheld_by(AclTag::own_group, rights, mode);
    if (buffer[at] == 8) acl.withheld |= withheld_by(AclTag::group, rights, mode);
  }
  return acl;
}

}  // namespace

Acl acl_of(const Descriptor& file, mode_t mode) {
  return read_acl([&](void* buffer, std::size_t size) { return fgetxattr(number_of(file), kAttribute, buffer, size); },
                  mode);
}

Acl acl_at(const std::string& path, mode_t mode) {
  return read_acl([&](void* buffer, std::size_t size) { return getxattr(path.c_str(), kAttribute, buffer, size); },
                  mode);
}

bool set_acl(const Descriptor& file, const std::string& stored) {
  return fsetxattr(number_of(file), kAttribute, stored.data(), stored.size(), 0) == 0;
}

// It asks first, since removing goes through the journal even if there is nothing to remove.
bool remove_acl(const Descriptor& file) {
  if (fgetxattr(number_of(file), kAttribute, nullptr, 0) < 0 && errno == ENODATA) return true;
  return fremovexattr(number_of(file), kAttribute) == 0 || acl_of(file, 0).stored.empty();
}

// The mode's group bits are the mask of all entries.
bool silence_inherited_acl(const Descriptor& /*file*/) { return true; }

}  // namespace huff::cli::posix
