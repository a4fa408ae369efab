#include <unistd.h>

#include "cli/system/posix/extras.hpp"

namespace huff::cli::posix {

int flush_to_disk(int number) { return fsync(number); }

// POSIX lets sync return once it has started the writes. Syncing the file after it waits for the disk.
int flush_file_system(int number) {
  sync();
  return flush_to_disk(number);
}

}  // namespace huff::cli::posix
