#include <fcntl.h>
#include <unistd.h>

#include <cerrno>

#include "cli/system/posix/extras.hpp"

namespace huff::cli::posix {

// On macOS, fsync leaves the data in the disk's cache. It is all that some file systems have, such as SMB.
int flush_to_disk(int number) {
  if (fcntl(number, F_FULLFSYNC) != -1) return 0;
  return is_unsupported() || errno == ENOTTY ? fsync(number) : -1;
}

// This call returns the number of its error.
int flush_file_system(int number) {
  const int result = fsync_volume_np(number, SYNC_VOLUME_FULLSYNC | SYNC_VOLUME_WAIT);
  if (result > 0) errno = result;
  return result == 0 ? 0 : -1;
}

}  // namespace huff::cli::posix
