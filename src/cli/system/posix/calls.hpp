// What the POSIX sources share.
#pragma once

#include <sys/stat.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <ctime>
#include <string>
#include <system_error>

#include "bitio/bytes.hpp"
#include "cli/errors.hpp"
#include "cli/system/descriptor.hpp"
#include "cli/system/file_status.hpp"

namespace huff::cli::posix {

using NativeStatus = struct stat;

inline int number_of(const Descriptor& file) { return static_cast<int>(file.native()); }

inline std::error_code last_error() { return {errno, std::generic_category()}; }

/// For the result of a call that returns 0 on success.
inline std::error_code error_of(int result) { return result == 0 ? std::error_code{} : last_error(); }

inline Failure last_failure(const std::string& file, const char* action) {
  return system_failure(file, action, last_error());
}

/// Whether the last call failed only because the file system lacks that operation.
inline bool is_unsupported() {
  constexpr std::array kSigns{EINVAL, ENOSYS, ENOTSUP, EOPNOTSUPP};  // Linux has one number for the last two.
  return std::find(kSigns.begin(), kSigns.end(), errno) != kSigns.end();
}

inline FileTime time_from(const timespec& time) { return {time.tv_sec, static_cast<std::int32_t>(time.tv_nsec)}; }

FileStatus status_from(const NativeStatus& native);

Descriptor duplicate(int number, std::string name);

/// Waits where it must, and throws Failure, with `name` in the message, or ClosedPipe.
void write_all(int number, Bytes bytes, const std::string& name);

}  // namespace huff::cli::posix
