#pragma once

#include <string>

#include "cli/system/descriptor.hpp"

namespace huff::cli {

/// The Xs become letters and digits. It does not contain the target's name, which may be as long as a name can be.
constexpr const char* kTemporaryName = ".huff-XXXXXX";

bool has_temporary_name(const std::string& path);

/// TMPDIR or /tmp, with a slash.
std::string temporary_folder();

/// A file that is private and has a hidden name until it is complete. An error or a signal before then removes it.
class TemporaryFile {
 public:
  /// Creates it in the folder of `target`, if that can be. Messages call it `name`.
  TemporaryFile(std::string target, const std::string& name);
  TemporaryFile(const TemporaryFile&) = delete;
  TemporaryFile& operator=(const TemporaryFile&) = delete;
  ~TemporaryFile();

  [[nodiscard]] const Descriptor& file() const { return file_; }

  [[nodiscard]] const std::string& target() const { return target_; }

  /// Gives it the target's name. Without `replace`, a file that has appeared there meanwhile stays. Returns false if
  /// the target is a mount point, which can only be copied to.
  [[nodiscard]] bool publish(bool replace);

  /// Leaves it under its hidden name, and returns that.
  std::string keep();

 private:
  Descriptor create(const std::string& name);

  std::string target_;
  bool is_beside_target_ = true;
  std::string path_;  ///< Empty once it is not to be removed.
  Descriptor file_;
};

}  // namespace huff::cli
