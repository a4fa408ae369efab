#include "cli/files/input_file.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/eventfd.h>
#include <sys/poll.h>
#include <sys/stat.h>
#include <sys/types.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <ctime>
#include <string>

#include "cli/errors.hpp"
#include "cli/files/probe.hpp"
#include "cli/report/text.hpp"

namespace huff::cli {
namespace {

// Pseudo-files claim a size of 0 or of one page, whatever they hold. Only a larger size is believed.
constexpr off_t kLargestPage = off_t{64} * 1024;

Descriptor open_operand(const Operand& operand) {
  if (operand.is_stdin()) return Descriptor::standard(STDIN_FILENO);
  // What a walk saw as a regular file may have become a link or a FIFO since.
  const int guard = operand.from_walk ? O_NOFOLLOW | O_NONBLOCK : 0;
  return {open(operand.path.c_str(), O_RDONLY | O_CLOEXEC | O_NOCTTY | guard), operand.path};
}

bool same_time(const timespec& a, const timespec& b) { return a.tv_sec == b.tv_sec && a.tv_nsec == b.tv_nsec; }

}  // namespace

InputFile::InputFile(const Operand& operand)
    : is_stdin_(operand.is_stdin()),
      is_descriptor_(is_stdin_ || (!operand.from_walk && descriptor_named(operand.path))),
      file_(open_operand(operand)),
      status_(file_.status()) {
  if (S_ISDIR(status_.st_mode)) throw Failure(name() + " is a directory" + (is_stdin_ ? "" : operand.directory_hint));
  if (!S_ISREG(status_.st_mode)) {
    if (operand.from_walk) throw Failure(name() + " is no longer a regular file");
    interruption_.emplace(eventfd(0, EFD_CLOEXEC), name());
    if (S_ISBLK(status_.st_mode) && !is_stdin_) {
      random_access_size_ = static_cast<std::uint64_t>(std::max<off_t>(0, lseek(file_.number(), 0, SEEK_END)));
    }
  } else if (status_.st_size > kLargestPage) {
    start_ = lseek(file_.number(), 0, SEEK_CUR);
    if (start_ >= 0 && start_ < status_.st_size)
      random_access_size_ = static_cast<std::uint64_t>(status_.st_size - start_);
  }
}

InputFile::~InputFile() {
  // Reading by offset has not moved the position, which stdin shares with the next reader.
  if (is_stdin_ && random_access_size_ > 0) lseek(file_.number(), 0, SEEK_END);
}

void InputFile::refuse_terminal(bool force) const {
  if (!force && file_.is_terminal()) throw Failure("compressed data is not read from a terminal; use -f to force it");
}

void InputFile::wait_for_data() const {
  std::array<pollfd, 2> events{{{file_.number(), POLLIN, 0}, {interruption_->number(), POLLIN, 0}}};
  while (poll(events.data(), events.size(), -1) < 0) {
    if (errno != EINTR) throw system_failure(name(), "read");
  }
  if (events[1].revents != 0) throw system_failure(name(), "read", ECANCELED);
}

std::size_t InputFile::read(std::uint64_t offset, MutableBytes buffer) {
  while (true) {
    if (interruption_) wait_for_data();
    const ssize_t count = random_access_size_ > 0
                              ? pread(file_.number(), buffer.data(), buffer.size(), start_ + static_cast<off_t>(offset))
                              : ::read(file_.number(), buffer.data(), buffer.size());
    if (count >= 0) {
      if (S_ISFIFO(status_.st_mode)) growth_.note(file_, static_cast<std::size_t>(count));
      if (progress_) progress_->advance(static_cast<std::uint64_t>(count));
      return static_cast<std::size_t>(count);
    }
    if (errno != EINTR && !(errno == EAGAIN && interruption_)) throw system_failure(name(), "read");
  }
}

void InputFile::interrupt() noexcept {
  if (interruption_) eventfd_write(interruption_->number(), 1);
}

void InputFile::check_removable(bool force) const {
  if (force) return;
  FileStatus entry{};
  if (lstat(name().c_str(), &entry) == 0 && S_ISLNK(entry.st_mode)) {
    throw Failure(name() + " is a symbolic link; drop --rm, or use -f to remove the link");
  }
  if (status_.st_nlink > 1) throw Failure(name() + " has other hard links; drop --rm, or use -f to remove this one");
}

void InputFile::remove(std::uint64_t bytes_read) const {
  FileStatus now{};
  const bool unchanged = stat(name().c_str(), &now) == 0 && same_file(now, status_) && now.st_size == status_.st_size &&
                         static_cast<std::uint64_t>(now.st_size) == bytes_read &&
                         same_time(now.st_mtim, status_.st_mtim) && same_time(now.st_ctim, status_.st_ctim);
  if (!unchanged) throw Failure(name() + " changed while it was being read, so it is not removed");
  if (unlink(name().c_str()) != 0) throw system_failure(name(), "remove");
}

std::string read_whole(const Operand& operand, std::size_t max_bytes) {
  InputFile input(operand);
  std::string all;
  std::array<std::uint8_t, 65536> piece;
  while (const std::size_t count = input.read(all.size(), piece)) {
    all.append(reinterpret_cast<const char*>(piece.data()), count);
    if (std::max<std::uint64_t>(all.size(), input.random_access_size()) > max_bytes) {
      throw Failure(input.name() + " is larger than the limit of " + size_text(max_bytes));
    }
  }
  return all;
}

}  // namespace huff::cli
