// Who may use an output. Wherever the rights of its sources cannot be kept exactly, it gets fewer.
#pragma once

#include <memory>
#include <string>

#include "cli/system/descriptor.hpp"
#include "cli/system/file_status.hpp"

namespace huff::cli {

class Access {
 public:
  /// What the system records, such as a mode, a group and an ACL.
  struct Rules;

  static Access of(const Descriptor& file, const FileStatus& status);
  static Access of(const std::string& path, const FileStatus& status);

  /// What a plain create gives. `example` has just been created so.
  static Access of_new_file(const Descriptor& example);

  /// The same where nothing is inherited. Windows has no umask, and gives rights only to the owner.
  static Access by_umask();

  static Access for_owner_only();

  /// Leaves nobody but the owner a right that `other` denies them.
  [[nodiscard]] Access limited_to(const Access& other) const;

  enum class Rights { reading, any };

  /// Whether it gives anybody but the owner such a right that `other` does not.
  [[nodiscard]] bool exceeds(const Access& other, Rights rights) const;

  /// The file or folder must be private so far. The owner gets all rights to a folder, since it is yet to be filled.
  void grant(const Descriptor& file) const;
  void grant_to_folder(const Descriptor& folder) const;

  /// Gives a private `file` these rights, which are those of its one source, and also that source's times and, where
  /// allowed, its owner.
  void grant_as_copy(const Descriptor& file, const FileStatus& source) const;

 private:
  explicit Access(Rules rules);

  std::shared_ptr<const Rules> rules_;
};

/// Returns whether this user may do that.
bool make_private(const Descriptor& file);

}  // namespace huff::cli
