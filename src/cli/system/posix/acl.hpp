// Access control lists, which each system has in its own way. A list is only ever copied whole, or dropped.
#pragma once

#include <sys/stat.h>
#include <sys/types.h>

#include <string>

#include "cli/system/descriptor.hpp"

namespace huff::cli::posix {

/// What a file's ACL says beyond its mode.
struct Acl {
  std::string stored;  ///< As `set_acl` takes it. It is empty if there is no list, or one that cannot be copied.

  /// The bits that the mode must lose if the list is dropped. An entry can also deny: without it, those whom it names
  /// would count as the group or as others.
  mode_t withheld = 0;

  bool operator==(const Acl&) const = default;

  /// For a list that cannot be read or understood.
  static Acl unknown() { return {"", S_IRWXG | S_IRWXO}; }
};

/// The entries of a POSIX.1e list that a mode cannot express: a named user, the file's own group, and a named group.
enum class AclTag { user, own_group, group };

/// `rights` is such an entry's three bits. The mode's group bits are the list's mask, which limits all three kinds.
inline mode_t withheld_by(AclTag tag, mode_t rights, mode_t mode) {
  const int denied = ~static_cast<int>(rights & mode >> 3) & S_IRWXO;
  return static_cast<mode_t>((tag != AclTag::group ? denied << 3 : 0) | (tag != AclTag::own_group ? denied : 0));
}

Acl acl_of(const Descriptor& file, mode_t mode);
Acl acl_at(const std::string& path, mode_t mode);

/// These return whether the file has that list, or none, afterwards. They may change its mode.
bool set_acl(const Descriptor& file, const std::string& stored);
bool remove_acl(const Descriptor& file);

/// For a new file whose mode gives rights only to its owner: makes sure that inherited entries give none either.
/// Returns whether that is so.
bool silence_inherited_acl(const Descriptor& file);

}  // namespace huff::cli::posix
