// Who may use an output. Wherever the rights of its sources cannot be kept exactly, it gets fewer.
#pragma once

#include <sys/stat.h>
#include <sys/types.h>

#include <optional>
#include <string>

#include "cli/system/descriptor.hpp"

namespace huff::cli {

class Access {
 public:
  static Access of(const Descriptor& file, const FileStatus& status);
  static Access of(const std::string& path, const FileStatus& status);

  /// What a plain create gives there: the folder's default ACL, or else what the umask leaves.
  static Access of_new_file(const std::string& folder);

  /// The nine bits.
  [[nodiscard]] mode_t mode() const { return mode_; }

  /// Leaves nobody but the owner a right that `other` denies them.
  void limit_to(Access other);

  /// For a folder that is yet to be filled.
  void give_owner_all() { mode_ |= S_IRWXU; }

  /// `file` must be private so far. Returns whether it got exactly these rights, and not fewer.
  [[nodiscard]] bool grant(const Descriptor& file) const;

 private:
  Access(mode_t mode, std::optional<gid_t> group, std::string acl);

  void drop_acl();
  void drop_group();

  mode_t mode_;
  std::optional<gid_t> group_;  ///< Nothing if any will do.
  std::string acl_;             ///< As the system stores it. If there is one, the mode's group bits are its mask.
};

/// Gives a private `file` the rights, times and, where allowed, the owner of its one source.
void copy_attributes(const FileStatus& source, const Access& access, const Descriptor& file);

}  // namespace huff::cli
