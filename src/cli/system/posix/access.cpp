#include "cli/system/access.hpp"

#include <sys/stat.h>
#include <sys/types.h>
#include <unistd.h>

#include <array>
#include <ctime>
#include <memory>
#include <optional>
#include <string>
#include <utility>

#include "cli/messages.hpp"
#include "cli/system/posix/acl.hpp"
#include "cli/system/posix/calls.hpp"

namespace huff::cli {
namespace {

constexpr auto kKeepOwner = static_cast<uid_t>(-1);
constexpr auto kKeepGroup = static_cast<gid_t>(-1);

/// mode_t has 16 bits on some systems, so arithmetic is done in this type.
using Mode = unsigned;
constexpr Mode kOwnerBits = S_IRWXU;
constexpr Mode kGroupBits = S_IRWXG;
constexpr Mode kOtherBits = S_IRWXO;

mode_t rights_in(const FileStatus& status) {
  return static_cast<mode_t>(status.mode & (kOwnerBits | kGroupBits | kOtherBits));
}

// A call that changes a file goes through the journal even if it changes nothing, and so takes many times as long as
// asking first.
bool set_owners(const Descriptor& file, uid_t owner, gid_t group) {
  constexpr id_t kUnmapped = 65534;  // In a container it stands for every id from outside, so it proves no match.
  const FileStatus now = file.status();
  const bool has_owner = owner == kKeepOwner || (owner == now.owner && owner != kUnmapped);
  const bool has_group = group == kKeepGroup || (group == now.group && group != kUnmapped);
  return (has_owner && has_group) || fchown(posix::number_of(file), owner, group) == 0;
}

// Some file systems have no modes or times. The data is whole all the same, so these two only warn.
void set_mode(const Descriptor& file, Mode mode) {
  if (fchmod(posix::number_of(file), static_cast<mode_t>(mode)) == 0) return;
  log_warning(posix::last_failure(file.name(), "set its mode").what());
}

void set_times(const Descriptor& file, const FileTimes& times) {
  const auto native = [](const FileTime& time) {
    timespec result{};
    result.tv_sec = time.seconds;
    result.tv_nsec = time.nanoseconds;
    return result;
  };
  if (futimens(posix::number_of(file), std::array{native(times.accessed), native(times.modified)}.data()) == 0) return;
  log_warning(posix::last_failure(file.name(), "set its times").what());
}

}  // namespace

struct Access::Rules {
  Mode mode;                   ///< The nine bits.
  std::optional<gid_t> group;  ///< Nothing if any will do.
  posix::Acl acl;

  bool operator==(const Rules&) const = default;

  void drop_acl() { mode &= ~Mode{std::exchange(acl, {}).withheld}; }

  void drop_group() {
    drop_acl();
    const Mode common = mode & mode >> 3 & kOtherBits;
    mode = (mode & kOwnerBits) | common << 3 | common;
    group.reset();
  }

  /// Returns whether the file got exactly these rights, and not fewer.
  ///
  /// The group comes first, and then the ACL, so that the mode never opens the file to the wrong people: the file may
  /// have inherited entries from its folder, which only its mask has kept out so far.
  bool apply_to(const Descriptor& file) const {  // NOLINT(modernize-use-nodiscard)
    Rules given = *this;
    if (group && !set_owners(file, kKeepOwner, *group)) given.drop_group();
    if (given.acl.stored.empty() || !posix::set_acl(file, acl.stored)) {
      given.drop_acl();
      if (!posix::remove_acl(file)) given.mode &= ~kGroupBits;
    }
    set_mode(file, given.mode);
    return given == *this;
  }
};

Access::Access(Rules rules) : rules_(std::make_shared<const Rules>(std::move(rules))) {}

Access Access::of(const Descriptor& file, const FileStatus& status) {
  return Access({rights_in(status), status.group, posix::acl_of(file, rights_in(status))});
}

Access Access::of(const std::string& path, const FileStatus& status) {
  return Access({rights_in(status), status.group, posix::acl_at(path, rights_in(status))});
}

Access Access::of_new_file(const Descriptor& example) {
  const mode_t mode = rights_in(example.status());
  return Access({mode, std::nullopt, posix::acl_of(example, mode)});
}

Access Access::for_owner_only() { return Access({S_IRUSR | S_IWUSR, std::nullopt, {}}); }

Access Access::by_umask() {
  const mode_t mask = umask(0);
  umask(mask);
  return Access({0666 & ~Mode{mask}, std::nullopt, {}});
}

Access Access::limited_to(const Access& other) const {
  Rules result = *rules_;
  Rules limit = *other.rules_;
  result.drop_acl();
  limit.drop_acl();
  if (result.group && limit.group && *result.group != *limit.group) {
    result.drop_group();
    limit.drop_group();
  }
  result.mode &= limit.mode | kOwnerBits;
  if (limit.group) result.group = limit.group;
  return Access(result);
}

bool Access::exceeds(const Access& other, Rights rights) const {
  const Mode compared = rights == Rights::reading ? Mode{S_IRGRP | S_IROTH} : kGroupBits | kOtherBits;
  return (rules_->mode & ~other.rules_->mode & compared) != 0;
}

void Access::grant(const Descriptor& file) const { rules_->apply_to(file); }

void Access::grant_to_folder(const Descriptor& folder) const {
  Rules{rules_->mode | kOwnerBits, rules_->group, rules_->acl}.apply_to(folder);
}

// The owner comes last, since the mode and times of another's file may not be ours to set.
void Access::grant_as_copy(const Descriptor& file, const FileStatus& source) const {
  const bool is_exact = rules_->apply_to(file);
  set_times(file, source.times);
  const bool has_owner = set_owners(file, source.owner, kKeepGroup);
  const Mode special_bits = source.mode & Mode{S_ISUID | S_ISGID | S_ISVTX};
  if (has_owner && is_exact && special_bits != 0) set_mode(file, rules_->mode | special_bits);
}

bool make_private(const Descriptor& file) {
  return fchmod(posix::number_of(file), S_IRUSR | S_IWUSR) == 0 && posix::silence_inherited_acl(file);
}

}  // namespace huff::cli
