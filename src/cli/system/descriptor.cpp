#include "cli/system/descriptor.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/poll.h>
#include <sys/stat.h>
#include <sys/types.h>
#include <unistd.h>

#include <cerrno>
#include <cstddef>
#include <span>
#include <string>
#include <utility>

#include "cli/errors.hpp"

namespace huff::cli {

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

Descriptor Descriptor::standard(int number) {
  return {fcntl(number, F_DUPFD_CLOEXEC, 0), number == STDIN_FILENO ? "stdin" : "stdout"};
}

FileStatus Descriptor::status() const {
  FileStatus status{};
  if (fstat(number_, &status) != 0) throw system_failure(name_, "examine");
  return status;
}

bool Descriptor::is_terminal() const { return isatty(number_) == 1; }

void Descriptor::enlarge_pipe() const {
  constexpr int kPipeSize = 1 << 20;
  const int size = fcntl(number_, F_GETPIPE_SZ);
  if (size > 0 && size < kPipeSize) fcntl(number_, F_SETPIPE_SZ, kPipeSize);
}

void Descriptor::write(Bytes bytes) const { write_all(number_, std::as_bytes(bytes), name_); }

void Descriptor::sync() const {
  if (fsync(number_) != 0) throw system_failure(name_, "sync");
}

void Descriptor::close() {
  if (::close(std::exchange(number_, -1)) != 0 && errno != EINTR) throw system_failure(name_, "close");
}

}  // namespace huff::cli
