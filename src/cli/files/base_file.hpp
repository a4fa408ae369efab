#pragma once

#include <string>

#include "cli/files/input_file.hpp"
#include "cli/files/spool.hpp"
#include "container/base.hpp"

namespace huff::cli {

/// The file that --patch-from names. A pipe is first copied to a temporary file.
class BaseFile {
 public:
  explicit BaseFile(const std::string& path);

  [[nodiscard]] const InputFile& file() const { return file_; }
  container::Base& base() { return base_; }

  /// Throws if it has been written to since it was opened, since a patch might then fit neither version.
  void check_unchanged() const;

 private:
  InputFile file_;
  Spool copy_;
  container::Base base_;
};

}  // namespace huff::cli
