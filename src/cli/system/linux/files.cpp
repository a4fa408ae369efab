#include <fcntl.h>
#include <sys/stat.h>
#include <sys/types.h>
#include <unistd.h>

#include <cerrno>
#include <cstdint>
#include <cstdio>
#include <optional>
#include <string>

#include "cli/system/file_system.hpp"
#include "cli/system/posix/extras.hpp"

namespace huff::cli {

std::optional<Descriptor> create_nameless_file(const std::string& folder, const std::string& name) {
  const int opened = open(folder.c_str(), O_TMPFILE | O_RDWR | O_CLOEXEC, S_IRUSR | S_IWUSR);
  if (opened < 0) return std::nullopt;
  return Descriptor(opened, name);
}

bool link_nameless_file(const Descriptor& file, const std::string& path) {
  const std::string own = "/proc/self/fd/" + std::to_string(file.native());
  return linkat(AT_FDCWD, own.c_str(), AT_FDCWD, path.c_str(), AT_SYMLINK_FOLLOW) == 0;
}

bool Descriptor::reserve(std::uint64_t size) const {
  return size == 0 || fallocate(posix::number_of(*this), FALLOC_FL_KEEP_SIZE, 0, static_cast<off_t>(size)) == 0 ||
         (errno != ENOSPC && errno != EDQUOT && errno != EFBIG);
}

int posix::rename_without_replacing([[maybe_unused]] const char* from, [[maybe_unused]] const char* to) {
#ifdef RENAME_NOREPLACE  // A C library has both this and renameat2, or, like musl 1.2.5, neither.
  return renameat2(AT_FDCWD, from, AT_FDCWD, to, RENAME_NOREPLACE);
#else
  errno = ENOSYS;
  return -1;
#endif
}

std::optional<bool> posix::is_root_of_mount([[maybe_unused]] const char* path) {
#ifdef STATX_BASIC_STATS
  constexpr std::uint64_t kMountRoot = 0x2000;  // STATX_ATTR_MOUNT_ROOT, which musl 1.2.5 does not name.
  struct statx details {};
  if (statx(AT_FDCWD, path, 0, 0, &details) == 0 && (details.stx_attributes_mask & kMountRoot) != 0) {
    return (details.stx_attributes & kMountRoot) != 0;
  }
#endif
  return std::nullopt;
}

}  // namespace huff::cli
