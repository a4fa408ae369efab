#include <unistd.h>

#include "cli/system/posix/extras.hpp"

namespace huff::cli::posix {

int flush_to_disk(int number) { return fsync(number); }

int flush_file_system(int number) { return syncfs(number); }

}  // namespace huff::cli::posix
