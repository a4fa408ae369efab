#include "cli/system/posix/extras.hpp"

namespace huff::cli::posix {

FileTimes times_of(const NativeStatus& status) {
  return {time_from(status.st_atim), time_from(status.st_mtim), time_from(status.st_ctim)};
}

}  // namespace huff::cli::posix
