#include "cli/files/temporary_file.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <string>
#include <utility>

#include "cli/errors.hpp"
#include "cli/system/signals.hpp"

namespace huff::cli {
namespace {

/// Like rename, but fails with EEXIST if `to` exists. Each way is atomic, and serves file systems that lack the last.
bool rename_to_new_name(const char* from, const char* to) {
#ifdef RENAME_NOREPLACE  // A C library has both this and renameat2, or, like musl 1.2.5, neither.
  if (renameat2(AT_FDCWD, from, AT_FDCWD, to, RENAME_NOREPLACE) == 0) return true;
  if (errno != EINVAL && errno != ENOSYS && errno != EPERM) return false;
#endif

  if (link(from, to) == 0) return unlink(from) == 0;
  if (errno == EEXIST) return false;

  const int placeholder = open(to, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, S_IRUSR | S_IWUSR);
  if (placeholder < 0) return false;
  close(placeholder);
  if (std::rename(from, to) == 0) return true;
  const int error = errno;
  unlink(to);
  errno = error;
  return false;
}

}  // namespace

// The hidden name does not contain the target's, which may already be as long as a name can be.
TemporaryFile::TemporaryFile(std::string target, const std::string& name)
    : target_(std::move(target)),
      folder_(target_.substr(0, target_.rfind('/') + 1)),
      path_(folder_ + ".huff-XXXXXX"),
      file_(create(name)) {}

Descriptor TemporaryFile::create(const std::string& name) {
  const SignalsHeld held;
  Descriptor file(mkostemp(path_.data(), O_CLOEXEC), name, "create");
  set_unfinished_file(path_.c_str(), held);
  return file;
}

TemporaryFile::~TemporaryFile() {
  if (path_.empty()) return;
  const SignalsHeld held;
  unlink(path_.c_str());
  set_unfinished_file(nullptr, held);
}

void TemporaryFile::publish(bool replace) {
  file_.close();  // First, since some file systems report a full disk only now.
  const SignalsHeld held;
  if (replace ? std::rename(path_.c_str(), target_.c_str()) != 0
              : !rename_to_new_name(path_.c_str(), target_.c_str())) {
    if (errno == EEXIST) throw Failure(file_.name() + " already exists; use -f to replace it");
    throw system_failure(file_.name(), "create");
  }
  set_unfinished_file(nullptr, held);
  path_.clear();
}

void TemporaryFile::sync_folder() const {
  const std::string folder = folder_.empty() ? "." : folder_;
  Descriptor(open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC), folder, "sync").sync();
}

}  // namespace huff::cli
