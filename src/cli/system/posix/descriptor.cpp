#include "cli/system/descriptor.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <sys/types.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <optional>
#include <string>
#include <utility>

#include "cli/errors.hpp"
#include "cli/system/posix/calls.hpp"
#include "cli/system/posix/extras.hpp"

namespace huff::cli {
namespace {

using posix::last_failure;
using posix::number_of;

FileType type_of(mode_t mode) {
  if (S_ISREG(mode)) return FileType::regular;
  if (S_ISDIR(mode)) return FileType::directory;
  if (S_ISLNK(mode)) return FileType::link;
  if (S_ISCHR(mode)) return FileType::character_device;
  if (S_ISBLK(mode)) return FileType::block_device;
  return S_ISFIFO(mode) ? FileType::pipe : FileType::socket;
}

void check_sync(int result, const std::string& name) {
  if (result != 0 && !posix::is_unsupported()) throw last_failure(name, "sync");
}

template <class Call>
std::size_t read_with(Call call, const std::string& name) {
  while (true) {
    if (const ssize_t count = call(); count >= 0) return static_cast<std::size_t>(count);
    if (errno != EINTR) throw last_failure(name, "read");
  }
}

std::optional<std::uint64_t> position_from(off_t result) {
  return result < 0 ? std::nullopt : std::optional(static_cast<std::uint64_t>(result));
}

/// macOS refuses to move 2 GiB in one call.
std::size_t size_for_one_call(Bytes bytes) { return std::min<std::size_t>(bytes.size(), 1 << 30); }

}  // namespace

FileStatus posix::status_from(const NativeStatus& native) {
  return {.type = type_of(native.st_mode),
          .id = FileId{static_cast<std::uint64_t>(native.st_dev), native.st_ino},
          .size = static_cast<std::uint64_t>(native.st_size),
          .links = native.st_nlink,
          .times = times_of(native),
          .mode = native.st_mode,
          .owner = native.st_uid,
          .group = native.st_gid};
}

Descriptor posix::duplicate(int number, std::string name) {
  return {fcntl(number, F_DUPFD_CLOEXEC, 0), std::move(name)};
}

void posix::write_all(int number, Bytes bytes, const std::string& name) {
  while (!bytes.empty()) {
    const ssize_t count = ::write(number, bytes.data(), size_for_one_call(bytes));
    if (count >= 0) {
      bytes = bytes.subspan(static_cast<std::size_t>(count));
    } else if (errno == EAGAIN) {
      pollfd writable{number, POLLOUT, 0};
      poll(&writable, 1, -1);
    } else if (errno == EPIPE) {
      throw ClosedPipe{};
    } else if (errno != EINTR) {
      throw last_failure(name, "write");
    }
  }
}

Descriptor::Descriptor(Native opened, std::string name, const char* action) : native_(opened), name_(std::move(name)) {
  if (opened == kClosed) throw last_failure(name_, action);
}

Descriptor::~Descriptor() {
  if (native_ != kClosed) ::close(number_of(*this));
}

Descriptor Descriptor::duplicate() const { return posix::duplicate(number_of(*this), name_); }

FileStatus Descriptor::status() const {
  posix::NativeStatus status{};
  if (fstat(number_of(*this), &status) != 0) throw last_failure(name_, "examine");
  return posix::status_from(status);
}

bool Descriptor::is_terminal() const { return isatty(number_of(*this)) == 1; }

std::size_t Descriptor::read(MutableBytes buffer) const {
  return read_with([&] { return ::read(number_of(*this), buffer.data(), size_for_one_call(buffer)); }, name_);
}

std::size_t Descriptor::read_at(std::uint64_t offset, MutableBytes buffer) const {
  return read_with(
      [&] { return pread(number_of(*this), buffer.data(), size_for_one_call(buffer), static_cast<off_t>(offset)); },
      name_);
}

void Descriptor::write(Bytes bytes) const { posix::write_all(number_of(*this), bytes, name_); }

std::optional<std::uint64_t> Descriptor::position() const {
  return position_from(lseek(number_of(*this), 0, SEEK_CUR));
}

std::optional<std::uint64_t> Descriptor::seek_to_end() const {
  return position_from(lseek(number_of(*this), 0, SEEK_END));
}

void Descriptor::skip_to(std::uint64_t position) const {
  if (lseek(number_of(*this), static_cast<off_t>(position), SEEK_SET) < 0) throw last_failure(name_, "write");
}

void Descriptor::resize(std::uint64_t size) const {
  if (ftruncate(number_of(*this), static_cast<off_t>(size)) != 0) throw last_failure(name_, "write");
}

void Descriptor::sync() const { check_sync(posix::flush_to_disk(number_of(*this)), name_); }

void Descriptor::sync_entry_in(const std::string& folder) const {
  const int opened = open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  // A folder that may not be read can only be synced with its whole file system.
  if (opened < 0 && (errno == EACCES || errno == EPERM)) {
    return check_sync(posix::flush_file_system(number_of(*this)), folder);
  }
  Descriptor(opened, folder, "sync").sync();
}

void Descriptor::close() {
  const int number = static_cast<int>(std::exchange(native_, kClosed));
  if (::close(number) != 0 && errno != EINTR) throw last_failure(name_, "close");
}

}  // namespace huff::cli
