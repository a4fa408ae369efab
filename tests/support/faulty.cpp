// Linked into the program, this makes system calls fail as a bad disk or an old file system would. It replaces
// functions of the C library, so it works in a static program too, and makes the calls themselves directly. FAULTS
// lists them: "sync-file", "sync-folder", "no-sync", "close", "renameat2", "link", "mounted" or "vmsplice". With
// "gift", the program aborts when it hands a pipe a page, to show that it got there.
//
// With "encoder", the program gets a kernel whose encoding loops have a bug. For that, the linker wraps best_kernel.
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

#include "kernels/kernel.hpp"

// The linker gives these names to the wrapper of huff::kernels::best_kernel(), and to the function itself.
const huff::kernels::Kernel& faulty_kernel() __asm__("__wrap_" HUFF_BEST_KERNEL_SYMBOL);
const huff::kernels::Kernel& sound_kernel() __asm__("__real_" HUFF_BEST_KERNEL_SYMBOL);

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

huff::kernels::Kernel with_faulty_encoder(huff::kernels::Kernel kernel) {
  kernel.encode_bytes = [](huff::Bytes symbols, const huff::kernels::ByteCodewords& code, huff::bitio::Lanes& lanes,
                           huff::MutableBytes room) {
    const std::size_t used = sound_kernel().encode_bytes(symbols, code, lanes, room);
    if (used > 0) room[room.size() - 1 - used / 2] ^= 0xFF;
    return used;
  };
  kernel.encode_strand = [](huff::Bytes symbols, const huff::kernels::ByteCodewords& code, huff::MutableBytes room) {
    const std::size_t used = sound_kernel().encode_strand(symbols, code, room);
    if (used > 0) room[used / 2] ^= 0xFF;
    return used;
  };
  return kernel;
}

}  // namespace

const huff::kernels::Kernel& faulty_kernel() {
  static const huff::kernels::Kernel kFaulty = with_faulty_encoder(sound_kernel());
  return is_wanted("encoder") ? kFaulty : sound_kernel();
}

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
