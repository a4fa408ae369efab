// Linked into the program, this makes system calls fail as a bad disk or an old file system would. It replaces
// functions of the C library, so it works in a static program too, and makes the calls themselves directly. FAULTS
// lists them: "sync-file", "sync-folder", "no-sync", "close", "renameat2", "link", "mounted" or "vmsplice". With
// "gift", the program aborts when it hands a pipe a page, to show that it got there.
#include <fcntl.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <sys/types.h>
#include <sys/uio.h>
#include <unistd.h>

#include <cerrno>
#include <cstddef>
#include <cstdio>
#include <cstdlib>
#include <cstring>

namespace {

// A definition must match its declaration, which is noexcept in glibc and not in musl.
constexpr bool kIsNoexcept = noexcept(link("", ""));

bool is_wanted(const char* fault) {
  const char* faults = std::getenv("FAULTS");  // NOLINT(concurrency-mt-unsafe)
  return faults != nullptr && std::strstr(faults, fault) != nullptr;
}

int fail_with(int error) {
  errno = error;
  return -1;
}

template <class... Arguments>
int real(int call, Arguments... arguments) {
  return static_cast<int>(syscall(call, arguments...));
}

}  // namespace

// NOLINTBEGIN(readability-inconsistent-declaration-parameter-name)
extern "C" {

int fsync(int file) {
  struct stat status {};
  if (fstat(file, &status) == 0 && is_wanted(S_ISDIR(status.st_mode) ? "sync-folder" : "sync-file")) {
    return fail_with(EIO);
  }
  if (is_wanted("no-sync")) return fail_with(S_ISDIR(status.st_mode) ? EINVAL : EOPNOTSUPP);
  return real(SYS_fsync, file);
}

int close(int file) {
  const bool was_written = (fcntl(file, F_GETFL) & O_ACCMODE) != O_RDONLY;
  const int result = real(SYS_close, file);
  return was_written && is_wanted("close") ? fail_with(ENOSPC) : result;
}

int renameat2(int from_folder, const char* from, int to_folder, const char* to, unsigned flags) noexcept(kIsNoexcept) {
  return is_wanted("renameat2") ? fail_with(EINVAL) : real(SYS_renameat2, from_folder, from, to_folder, to, flags);
}

int rename(const char* from, const char* to) noexcept(kIsNoexcept) {
  return is_wanted("mounted") ? fail_with(EBUSY) : renameat(AT_FDCWD, from, AT_FDCWD, to);
}

int linkat(int from_folder, const char* from, int to_folder, const char* to, int flags) noexcept(kIsNoexcept) {
  return is_wanted("link") ? fail_with(EPERM) : real(SYS_linkat, from_folder, from, to_folder, to, flags);
}

int link(const char* from, const char* to) noexcept(kIsNoexcept) { return linkat(AT_FDCWD, from, AT_FDCWD, to, 0); }

ssize_t vmsplice(int pipe, const iovec* pieces, std::size_t count, unsigned flags) {
  if (is_wanted("gift")) std::abort();
  static int calls = 0;  // The first succeeds, so that the failure comes in the middle of the output.
  if (is_wanted("vmsplice") && ++calls > 1) return fail_with(ENOSYS);
  return real(SYS_vmsplice, pipe, pieces, count, flags);
}
}
// NOLINTEND(readability-inconsistent-declaration-parameter-name)
