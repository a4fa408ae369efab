#include "cli/files/output_folder.hpp"

#include <fcntl.h>
#include <sys/stat.h>

#include <cerrno>
#include <cstddef>
#include <string>

#include "cli/errors.hpp"
#include "cli/files/access.hpp"
#include "cli/files/probe.hpp"

namespace huff::cli {

/// `mirrored` may be empty.
void OutputFolder::make_folder(const std::string& path, const std::string& mirrored) const {
  FileStatus status{};
  if (stat(path.c_str(), &status) == 0) {
    if (S_ISDIR(status.st_mode)) return;
    throw system_failure(path, "create", ENOTDIR);
  }
  if (mkdir(path.c_str(), mirrored.empty() ? S_IRWXU | S_IRWXG | S_IRWXO : S_IRWXU) != 0) {
    if (errno == EEXIST) return;
    throw system_failure(path, "create");
  }
  const Descriptor folder(open(path.c_str(), O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC), path);
  if (!mirrored.empty() && stat(mirrored.c_str(), &status) == 0) {
    Access access = Access::of(mirrored, status);
    access.give_owner_all();
    static_cast<void>(access.grant(folder));
  }
  if (durable_) folder.sync_entry_in(folder_of(path));
}

std::string OutputFolder::prepare(const Operand& input, const std::string& name) const {
  const std::string top = path_.ends_with('/') ? path_ : path_ + '/';
  for (std::size_t end = top.find('/', 1); end != std::string::npos; end = top.find('/', end + 1)) {
    make_folder(top.substr(0, end), "");
  }
  const std::string& source = input.path;
  const std::size_t first = input.from_walk ? input.tree_start : source.rfind('/') + 1;
  std::string path = top;
  for (std::size_t end = source.find('/', first); end != std::string::npos; end = source.find('/', end + 1)) {
    path = top + source.substr(first, end - first);
    make_folder(path, source.substr(0, end));
    path += '/';
  }
  path += name;

  FileStatus status{};
  if (lstat(path.c_str(), &status) == 0 && holds(status)) {
    throw Failure(source + ": its output, " + path + ", is also that of " +
                  sources_.at({status.st_dev, status.st_ino}));
  }
  return path;
}

void OutputFolder::note_written(const Operand& input, const std::string& output) {
  FileStatus status{};
  if (lstat(output.c_str(), &status) == 0) sources_[{status.st_dev, status.st_ino}] = input.path;
}

}  // namespace huff::cli
