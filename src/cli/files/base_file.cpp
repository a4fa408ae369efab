#include "cli/files/base_file.hpp"

#include <string>

#include "cli/errors.hpp"

namespace huff::cli {

BaseFile::BaseFile(const std::string& path) try : file_(Operand{path}), base_(copy_.unless_random_access(file_)) {
} catch (const Failure& failure) {
  throw Failure(std::string("--patch-from: ") + failure.what());
}

void BaseFile::check_unchanged() const {
  if (file_.has_changed()) throw Failure(file_.name() + ", which --patch-from names, changed while it was being read");
}

}  // namespace huff::cli
