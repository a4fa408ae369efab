#include "cli/system/posix/extras.hpp"

namespace huff::cli::posix {

FileTimes times_of(const NativeStatus& status) {
  return {time_from(status.st_atimespec), time_from(status.st_mtimespec), time_from(status.st_ctimespec)};
}

}  // namespace huff::cli::posix
