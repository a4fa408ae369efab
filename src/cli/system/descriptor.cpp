#include "cli/system/descriptor.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/poll.h>
#include <sys/stat.h>
#include <sys/types.h>
#include <unistd.h>

#include <cerrno>
#include <cstddef>
#include <cstdint>
#include <ctime>
#include <span>
#include <string>
#include <utility>

#include "cli/errors.hpp"

namespace huff::cli {
namespace {

void check_sync(int result, const std::string& name) {
  if (result != 0 && errno != EINVAL && errno != EOPNOTSUPP && errno != ENOSYS) throw system_failure(name, "sync");
}

bool same_time(const timespec& a, const timespec& b) { return a.tv_sec == b.tv_sec && a.tv_nsec == b.tv_nsec; }

}  // namespace

bool is_unchanged(const FileStatus& before, const FileStatus& after) {
  return same_file(before, after) && before.st_size == after.st_size && before.st_nlink == after.st_nlink &&
         same_time(before.st_mtim, after.st_mtim) && same_time(before.st_ctim, after.st_ctim);
}

bool is_inherited(int descriptor) { return fcntl(descriptor, F_GETFD) == 0; }

int open_regular_file(const std::string& path, int flags) {
  flags |= O_NOFOLLOW | O_NOCTTY | O_CLOEXEC;
  const int opened = open(path.c_str(), flags | O_NONBLOCK);
  // That error means a lease, which only a regular file can be under.
  return opened < 0 && errno == EWOULDBLOCK ? open(path.c_str(), flags) : opened;
}

void write_all(int descriptor, std::span<const std::byte> bytes, const std::string& name) {
  while (!bytes.empty()) {
    const ssize_t count = ::write(descriptor, bytes.data(), bytes.size());
    if (count >= 0) {
      bytes = bytes.subspan(static_cast<std::size_t>(count));
    } else if (errno == EAGAIN) {
      pollfd writable{descriptor, POLLOUT, 0};
      poll(&writable, 1, -1);
    } else if (errno == EPIPE) {
      throw ClosedPipe{};
    } else if (errno != EINTR) {
      throw system_failure(name, "write");
    }
  }
}

Descriptor::Descriptor(int opened, std::string name, const char* action) : number_(opened), name_(std::move(name)) {
  if (opened < 0) throw system_failure(name_, action);
}

Descriptor::~Descriptor() {
  if (number_ >= 0) ::close(number_);
}

Descriptor Descriptor::duplicate(int number, std::string name) {
  return {fcntl(number, F_DUPFD_CLOEXEC, 0), std::move(name)};
}

Descriptor Descriptor::standard(int number) { return duplicate(number, number == STDIN_FILENO ? "stdin" : "stdout"); }

FileStatus Descriptor::status() const {
  FileStatus status{};
  if (fstat(number_, &status) != 0) throw system_failure(name_, "examine");
  return status;
}

bool Descriptor::is_terminal() const { return isatty(number_) == 1; }

std::size_t Descriptor::read_at(std::uint64_t offset, MutableBytes buffer) const {
  while (true) {
    const ssize_t count = pread(number_, buffer.data(), buffer.size(), static_cast<off_t>(offset));
    if (count >= 0) return static_cast<std::size_t>(count);
    if (errno != EINTR) throw system_failure(name_, "read");
  }
}

void Descriptor::write(Bytes bytes) const { write_all(number_, std::as_bytes(bytes), name_); }

void Descriptor::resize(std::uint64_t size) const {
  if (ftruncate(number_, static_cast<off_t>(size)) != 0) throw system_failure(name_, "write");
}

void Descriptor::sync() const { check_sync(fsync(number_), name_); }

void Descriptor::sync_entry_in(const std::string& folder) const {
  const int opened = open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  // A folder that may not be read can only be synced with its whole file system.
  if (opened < 0 && (errno == EACCES || errno == EPERM)) return check_sync(syncfs(number_), folder);
  Descriptor(opened, folder, "sync").sync();
}

void Descriptor::close() {
  if (::close(std::exchange(number_, -1)) != 0 && errno != EINTR) throw system_failure(name_, "close");
}

void PipeGrowth::note(const Descriptor& pipe, std::size_t bytes) {
  constexpr std::uint64_t kRealVolume = std::uint64_t{8} << 20;
  constexpr int kLargePipe = 256 << 10;
  const bool was_small = flowed_ < kRealVolume;
  flowed_ += bytes;
  if (!was_small || flowed_ < kRealVolume) return;
  const int size = fcntl(pipe.number(), F_GETPIPE_SZ);
  if (size > 0 && size < kLargePipe) fcntl(pipe.number(), F_SETPIPE_SZ, kLargePipe);
}

}  // namespace huff::cli
