#pragma once

#include <string>

#include "cli/files/input_file.hpp"
#include "container/dictionary.hpp"

namespace huff::cli {

/// The file that -D names. It is read whole.
class DictionaryFile {
 public:
  explicit DictionaryFile(const std::string& path);

  [[nodiscard]] const InputFile& file() const { return file_; }
  [[nodiscard]] const container::Dictionary& dictionary() const { return dictionary_; }

 private:
  InputFile file_;
  container::Dictionary dictionary_;
};

}  // namespace huff::cli
