#include "cli/files/access.hpp"

#include <sys/stat.h>
#include <sys/types.h>
#include <sys/xattr.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>

#include "cli/errors.hpp"
#include "cli/messages.hpp"

namespace huff::cli {
namespace {

constexpr const char* kAccessAcl = "system.posix_acl_access";
constexpr const char* kDefaultAcl = "system.posix_acl_default";
constexpr mode_t kAllRights = S_IRWXU | S_IRWXG | S_IRWXO;
constexpr auto kKeepOwner = static_cast<uid_t>(-1);
constexpr auto kKeepGroup = static_cast<gid_t>(-1);

enum class AclTag : std::uint8_t { owner = 1, user = 2, own_group = 4, group = 8, mask = 16, others = 32 };

/// Linux stores a version of 4 bytes, and then for each entry a tag of 2, rights of 2 and an id of 4.
template <class Visit>
void for_each_entry(const std::string& acl, Visit visit) {
  for (std::size_t at = 4; at + 8 <= acl.size(); at += 8) {
    visit(static_cast<AclTag>(acl[at]), static_cast<mode_t>(acl[at + 2] & S_IRWXO));
  }
}

/// `get(buffer, size)` is one of the getxattr calls. Nothing where there is no ACL.
template <class Get>
std::string read_acl(Get get) {
  constexpr std::size_t kLargestAttribute = 65536;
  if (get(nullptr, 0) <= 0) return {};
  std::string acl(kLargestAttribute, '\0');
  const ssize_t size = get(acl.data(), acl.size());
  return acl.substr(0, size > 0 ? static_cast<std::size_t>(size) : 0);
}

std::string acl_at(const std::string& path, const char* kind) {
  return read_acl([&](void* buffer, std::size_t size) { return getxattr(path.c_str(), kind, buffer, size); });
}

std::string acl_of(const Descriptor& file) {
  return read_acl([&](void* buffer, std::size_t size) { return fgetxattr(file.number(), kAccessAcl, buffer, size); });
}

// A call that changes a file goes through the journal even if it changes nothing, and so takes many times as long as
// asking first. These two ask first.
bool remove_acl(const Descriptor& file) {
  if (fgetxattr(file.number(), kAccessAcl, nullptr, 0) < 0 && errno == ENODATA) return true;
  return fremovexattr(file.number(), kAccessAcl) == 0 || acl_of(file).empty();
}

bool set_owners(const Descriptor& file, uid_t owner, gid_t group) {
  constexpr id_t kUnmapped = 65534;  // In a container it stands for every id from outside, so it proves no match.
  const FileStatus now = file.status();
  const bool has_owner = owner == kKeepOwner || (owner == now.st_uid && owner != kUnmapped);
  const bool has_group = group == kKeepGroup || (group == now.st_gid && group != kUnmapped);
  return (has_owner && has_group) || fchown(file.number(), owner, group) == 0;
}

// Some file systems have no modes or times. The data is whole all the same, so these only warn.
void set_mode(const Descriptor& file, mode_t mode) {
  if (fchmod(file.number(), mode) != 0) log_warning(system_failure(file.name(), "set its mode").what());
}

}  // namespace

Access::Access(mode_t mode, std::optional<gid_t> group, std::string acl)
    : mode_(mode & kAllRights), group_(group), acl_(std::move(acl)) {}

Access Access::of(const Descriptor& file, const FileStatus& status) {
  return {status.st_mode, status.st_gid, acl_of(file)};
}

Access Access::of(const std::string& path, const FileStatus& status) {
  return {status.st_mode, status.st_gid, acl_at(path, kAccessAcl)};
}

Access Access::of_new_file(const std::string& folder) {
  constexpr mode_t kAskedFor = 0666;
  std::string acl = acl_at(folder, kDefaultAcl);
  const mode_t mask = umask(0);
  umask(mask);
  mode_t mode = acl.empty() ? ~mask : 0;
  for_each_entry(acl, [&](AclTag tag, mode_t rights) {
    if (tag == AclTag::owner) mode |= rights << 6;
    if (tag == AclTag::own_group || tag == AclTag::mask) mode = (mode & S_IRWXU) | rights << 3;
    if (tag == AclTag::others) mode |= rights;
  });
  return {mode & kAskedFor, std::nullopt, std::move(acl)};
}

// An entry can also deny: without it, those whom it names would count as the group or as others.
void Access::drop_acl() {
  const mode_t mask = mode_ >> 3 & S_IRWXO;
  for_each_entry(std::exchange(acl_, {}), [&](AclTag tag, mode_t rights) {
    const mode_t denied = ~(rights & mask) & S_IRWXO;
    if (tag == AclTag::user || tag == AclTag::own_group) mode_ &= ~(denied << 3);
    if (tag == AclTag::user || tag == AclTag::group) mode_ &= ~denied;
  });
}

void Access::drop_group() {
  drop_acl();
  const mode_t common = mode_ & mode_ >> 3 & S_IRWXO;
  mode_ = (mode_ & S_IRWXU) | common << 3 | common;
  group_.reset();
}

void Access::limit_to(Access other) {
  drop_acl();
  other.drop_acl();
  if (group_ && other.group_ && *group_ != *other.group_) {
    drop_group();
    other.drop_group();
  }
  mode_ &= other.mode_ | S_IRWXU;
  if (other.group_) group_ = other.group_;
}

// The group comes first, and then the ACL, so that the mode never opens the file to the wrong people: the file may have
// inherited entries from its folder, which only its mask has kept out so far.
bool Access::grant(const Descriptor& file) const {
  Access given = *this;
  if (group_ && !set_owners(file, kKeepOwner, *group_)) given.drop_group();
  if (given.acl_.empty() || fsetxattr(file.number(), kAccessAcl, acl_.data(), acl_.size(), 0) != 0) {
    given.drop_acl();
    if (!remove_acl(file)) given.mode_ &= ~mode_t{S_IRWXG};
  }
  set_mode(file, given.mode_);
  return given.mode_ == mode_ && given.group_ == group_ && given.acl_ == acl_;
}

// The owner comes last, since the mode and times of another's file may not be ours to set.
void copy_attributes(const FileStatus& source, const Access& access, const Descriptor& file) {
  const bool is_exact = access.grant(file);
  const std::array times{source.st_atim, source.st_mtim};
  if (futimens(file.number(), times.data()) != 0) log_warning(system_failure(file.name(), "set its times").what());

  const bool has_owner = set_owners(file, source.st_uid, kKeepGroup);
  const mode_t special_bits = source.st_mode & (S_ISUID | S_ISGID | S_ISVTX);
  if (has_owner && is_exact && special_bits != 0) set_mode(file, access.mode() | special_bits);
}

}  // namespace huff::cli
