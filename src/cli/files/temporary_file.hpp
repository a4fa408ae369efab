#pragma once

#include <string>

#include "cli/system/descriptor.hpp"

namespace huff::cli {

/// A file that is private and has a hidden name until it is complete. An error or a signal before then removes it.
class TemporaryFile {
 public:
  /// Creates it in the folder of `target`. Messages call it `name`.
  TemporaryFile(std::string target, const std::string& name);
  TemporaryFile(const TemporaryFile&) = delete;
  TemporaryFile& operator=(const TemporaryFile&) = delete;
  ~TemporaryFile();

  [[nodiscard]] const Descriptor& file() const { return file_; }

  /// Closes it and gives it the target's name. Without `replace`, a file that has appeared there meanwhile stays.
  void publish(bool replace);

  /// Makes the new name survive a crash.
  void sync_folder() const;

 private:
  Descriptor create(const std::string& name);

  std::string target_;
  std::string folder_;
  std::string path_;  ///< Empty once published.
  Descriptor file_;
};

}  // namespace huff::cli
