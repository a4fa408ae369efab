// Preloaded into the program, this makes system calls fail as a bad disk or an old file system would.
// FAULTS lists them: "sync-file", "sync-folder", "no-sync", "close", "renameat2", "link", "mounted" or
// "vmsplice".
// Two more abort it, to show that it got there: "thread" when it starts one, and "gift" when it hands a pipe a page.
#include <dlfcn.h>
#include <fcntl.h>
#include <pthread.h>
#include <sys/stat.h>
#include <sys/types.h>
#include <sys/uio.h>
#include <unistd.h>

#include <cerrno>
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

template <class Function>
Function* real(Function* /*same_type*/, const char* name) {
  return reinterpret_cast<Function*>(dlsym(RTLD_NEXT, name));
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
  return real(fsync, "fsync")(file);
}

int close(int file) {
  const bool was_written = (fcntl(file, F_GETFL) & O_ACCMODE) != O_RDONLY;
  const int result = real(close, "close")(file);
  return was_written && is_wanted("close") ? fail_with(ENOSPC) : result;
}

#ifdef RENAME_NOREPLACE  // Without it, the program always goes the way that this fault forces.
int renameat2(int from_folder, const char* from, int to_folder, const char* to, unsigned flags) noexcept(kIsNoexcept) {
  if (is_wanted("renameat2")) return fail_with(EINVAL);
  return real(renameat2, "renameat2")(from_folder, from, to_folder, to, flags);
}
#endif

int rename(const char* from, const char* to) noexcept(kIsNoexcept) {
  return is_wanted("mounted") ? fail_with(EBUSY) : real(rename, "rename")(from, to);
}

int link(const char* from, const char* to) noexcept(kIsNoexcept) {
  return is_wanted("link") ? fail_with(EPERM) : real(link, "link")(from, to);
}

int linkat(int from_folder, const char* from, int to_folder, const char* to, int flags) noexcept(kIsNoexcept) {
  return is_wanted("link") ? fail_with(EPERM) : real(linkat, "linkat")(from_folder, from, to_folder, to, flags);
}

ssize_t vmsplice(int pipe, const iovec* pieces, std::size_t count, unsigned flags) {
  if (is_wanted("gift")) std::abort();
  static int calls = 0;  // The first succeeds, so that the failure comes in the middle of the output.
  if (is_wanted("vmsplice") && ++calls > 1) return fail_with(ENOSYS);
  return real(vmsplice, "vmsplice")(pipe, pieces, count, flags);
}

int pthread_create(pthread_t* thread, const pthread_attr_t* attributes, void* (*start)(void*),
                   void* argument) noexcept(kIsNoexcept) {
  if (is_wanted("thread")) std::abort();
  return real(pthread_create, "pthread_create")(thread, attributes, start, argument);
}
}
// NOLINTEND(readability-inconsistent-declaration-parameter-name)
