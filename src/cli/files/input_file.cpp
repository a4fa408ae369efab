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
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <optional>
#include <string>

#include "cli/errors.hpp"
#include "cli/files/probe.hpp"
#include "cli/report/text.hpp"

namespace huff::cli {
namespace {

// Pseudo-files claim a size of 0 or of one page, whatever they hold. Only a larger size is believed.
constexpr off_t kLargestPage = off_t{64} * 1024;

Descriptor open_operand(const Operand& operand, const std::optional<NamedDescriptor>& named) {
  if (operand.is_stdin()) return Descriptor::standard(STDIN_FILENO);
  // What a walk saw as a regular file may have become a link or a FIFO since.
  if (operand.from_walk) return {open_regular_file(operand.path, O_RDONLY), operand.path};
  const bool is_own = named && named->is_own;
  if (is_own && !is_inherited(named->number)) throw system_failure(operand.path, "open", ENOENT);
  const int opened = open(operand.path.c_str(), O_RDONLY | O_CLOEXEC | O_NOCTTY);
  // A socket, or another user's pipe, can be read through its descriptor but cannot be opened again.
  if (opened < 0 && is_own) return Descriptor::duplicate(named->number, operand.path);
  return {opened, operand.path};
}

}  // namespace

InputFile::InputFile(const Operand& operand)
    : is_stdin_(operand.is_stdin()),
      named_descriptor_(is_stdin_ || operand.from_walk ? std::nullopt : descriptor_named(operand.path)),
      file_(open_operand(operand, named_descriptor_)),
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
  if (!force && is_device() && file_.is_terminal())
    throw Failure("compressed data is not read from a terminal; use -f to force it");
}

void InputFile::keep_access_time(const FileStatus& earlier) {
  if (is_unchanged(earlier, status_)) status_.st_atim = earlier.st_atim;
}

bool InputFile::wait_for_data(std::optional<Clock::time_point> deadline) const {
  std::array<pollfd, 2> events{{{file_.number(), POLLIN, 0}, {interruption_->number(), POLLIN, 0}}};
  for (int ready = 0; ready <= 0;) {
    int milliseconds = -1;
    if (deadline) {
      milliseconds = static_cast<int>(std::chrono::ceil<std::chrono::milliseconds>(*deadline - Clock::now()).count());
      if (milliseconds <= 0) return false;
    }
    ready = poll(events.data(), events.size(), milliseconds);
    if (ready < 0 && errno != EINTR) throw system_failure(name(), "read");
  }
  if (events[1].revents != 0) throw system_failure(name(), "read", ECANCELED);
  return true;
}

bool InputFile::should_read_on(Clock::time_point oldest) {
  const bool may_flush = flush_timeout_.count() > 0 && interruption_ && random_access_size_ == 0;
  return !may_flush || wait_for_data(oldest + flush_timeout_);
}

std::size_t InputFile::read(std::uint64_t offset, MutableBytes buffer) {
  while (true) {
    if (interruption_) static_cast<void>(wait_for_data(std::nullopt));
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
  const std::optional<FileStatus> now = regular_file_at(name());
  if (!now || !is_unchanged(status_, *now) || static_cast<std::uint64_t>(now->st_size) != bytes_read) {
    throw Failure(name() + " changed while it was being read, so it is not removed");
  }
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
