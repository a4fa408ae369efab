#pragma once

#include <string>

#include "cli/system/access.hpp"
#include "cli/system/descriptor.hpp"

namespace huff::cli {

/// Whether it is named .huff-XXXXXX, with letters and digits for the Xs.
bool has_temporary_name(const std::string& path);

/// A private file without a name, in the folder for temporary files.
Descriptor create_scratch_file();

/// The rights that a plain create gives in that folder, by the umask or by what the folder passes on.
Access access_of_new_file(const std::string& folder);

/// A file that is private and has a hidden name until it is complete. An error or a signal before then removes it.
class TemporaryFile {
 public:
  /// Creates it in the folder of `target`, if that can be. Messages call it `name`. With `nameless` it has no name at
  /// all where the file system can do that, which spares adding and removing an entry of the folder.
  TemporaryFile(std::string target, const std::string& name, bool nameless = false);
  TemporaryFile(const TemporaryFile&) = delete;
  TemporaryFile& operator=(const TemporaryFile&) = delete;
  ~TemporaryFile();

  [[nodiscard]] const Descriptor& file() const { return file_; }

  [[nodiscard]] const std::string& target() const { return target_; }

  [[nodiscard]] bool is_nameless() const { return is_nameless_; }

  /// Gives it the target's name. Without `replace`, a file that has appeared there meanwhile stays. Returns false if
  /// only a copy will do: the target is a mount point, or the file is nameless and cannot be linked there.
  [[nodiscard]] bool publish(bool replace);

  /// Leaves it under its hidden name, and returns that.
  std::string keep();

 private:
  Descriptor create(const std::string& name);

  std::string target_;
  bool is_nameless_;
  bool is_beside_target_ = true;
  std::string path_;  ///< Empty if it is not to be removed.
  Descriptor file_;
};

}  // namespace huff::cli
