#include "cli/files/temporary_file.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <cctype>
#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <string>
#include <string_view>
#include <utility>

#include "cli/errors.hpp"
#include "cli/files/probe.hpp"
#include "cli/system/environment.hpp"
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

bool has_temporary_name(const std::string& path) {
  const auto fits = [](char wanted, unsigned char c) {
    return wanted == 'X' ? std::isalnum(c) != 0 : wanted == static_cast<char>(c);
  };
  return std::ranges::equal(std::string_view(kTemporaryName), path.substr(path.rfind('/') + 1), fits);
}

std::string temporary_folder() {
  const std::string folder(environment("TMPDIR"));
  return folder.empty() ? "/tmp/" : folder.ends_with('/') ? folder : folder + '/';
}

TemporaryFile::TemporaryFile(std::string target, const std::string& name, bool nameless)
    : target_(std::move(target)), is_nameless_(nameless), file_(create(name)) {}

Descriptor TemporaryFile::create(const std::string& name) {
  if (is_nameless_) {
    const int opened = open(folder_of(target_).c_str(), O_TMPFILE | O_RDWR | O_CLOEXEC, S_IRUSR | S_IWUSR);
    if (opened >= 0) return {opened, name};
    is_nameless_ = false;
  }
  path_ = folder_of(target_) + kTemporaryName;
  const SignalsHeld held;
  int opened = mkostemp(path_.data(), O_CLOEXEC);
  if (const int error = errno; opened < 0) {
    // A container's one writable file may lie in a folder that is not.
    if (!is_mount_point(target_)) throw system_failure(name, "create", error);
    is_beside_target_ = false;
    path_ = temporary_folder() + kTemporaryName;
    opened = mkostemp(path_.data(), O_CLOEXEC);
  }
  Descriptor file(opened, name, "create");
  set_unfinished_file(path_.c_str(), held);
  return file;
}

TemporaryFile::~TemporaryFile() {
  if (path_.empty()) return;
  const SignalsHeld held;
  unlink(path_.c_str());
  set_unfinished_file(nullptr, held);
}

bool TemporaryFile::publish(bool replace) {
  Descriptor::duplicate(file_.number(), file_.name()).close();  // Some file systems report a full disk only now.
  if (is_nameless_) {
    const std::string own = "/proc/self/fd/" + std::to_string(file_.number());
    return linkat(AT_FDCWD, own.c_str(), AT_FDCWD, target_.c_str(), AT_SYMLINK_FOLLOW) == 0;
  }
  if (!is_beside_target_) return false;
  const SignalsHeld held;
  if (replace ? std::rename(path_.c_str(), target_.c_str()) != 0
              : !rename_to_new_name(path_.c_str(), target_.c_str())) {
    if (replace && (errno == EBUSY || errno == EXDEV)) return false;
    if (errno == EEXIST) throw Failure(file_.name() + " already exists; use -f to replace it");
    throw system_failure(file_.name(), "create");
  }
  set_unfinished_file(nullptr, held);
  path_.clear();
  return true;
}

std::string TemporaryFile::keep() {
  const SignalsHeld held;
  set_unfinished_file(nullptr, held);
  return std::exchange(path_, {});
}

}  // namespace huff::cli
