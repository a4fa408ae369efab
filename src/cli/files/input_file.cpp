#include "cli/files/input_file.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <system_error>

#include "cli/errors.hpp"
#include "cli/files/probe.hpp"
#include "cli/report/text.hpp"
#include "cli/system/file_system.hpp"
#include "cli/system/streams.hpp"

namespace huff::cli {
namespace {

// Pseudo-files claim a size of 0 or of one page, whatever they hold. Only a larger size is believed.
constexpr std::uint64_t kLargestPage = std::uint64_t{64} * 1024;

Descriptor open_operand(const Operand& operand) {
  if (operand.is_stdin()) return open_standard(Stream::input);
  // What a walk saw as a regular file may have become a link or a FIFO since.
  return operand.from_walk ? open_regular_file(operand.path, Direction::read) : open_to_read(operand.path);
}

}  // namespace

InputFile::InputFile(const Operand& operand)
    : is_stdin_(operand.is_stdin()),
      is_descriptor_(is_stdin_ || (!operand.from_walk && names_a_descriptor(operand.path))),
      file_(open_operand(operand)),
      status_(file_.status()) {
  if (status_.type == FileType::directory)
    throw Failure(name() + " is a directory" + (is_stdin_ ? "" : operand.directory_hint));
  if (!status_.is_regular()) {
    if (operand.from_walk) throw Failure(name() + " is no longer a regular file");
    if (status_.type == FileType::block_device && !is_stdin_) random_access_size_ = file_.seek_to_end().value_or(0);
    if (random_access_size_ == 0) stream_.emplace(file_);
  } else if (status_.size > kLargestPage) {
    start_ = std::min(file_.position().value_or(status_.size), status_.size);
    random_access_size_ = status_.size - start_;
  }
}

InputFile::~InputFile() {
  // Reading by offset need not move the position, which stdin shares with the next reader.
  if (is_stdin_ && random_access_size_ > 0) file_.seek_to_end();
}

void InputFile::refuse_terminal(bool force) const {
  if (!force && is_device() && file_.is_terminal())
    throw Failure("compressed data is not read from a terminal; use -f to force it");
}

bool InputFile::was_written_to() const {
  if (!status_.is_regular()) return false;
  const FileStatus now = file_.status();
  return now.size != status_.size || now.times.modified != status_.times.modified;
}

void InputFile::keep_access_time(const FileStatus& earlier) {
  if (is_unchanged(earlier, status_)) status_.times.accessed = earlier.times.accessed;
}

bool InputFile::should_read_on(Clock::time_point oldest) {
  return flush_timeout_.count() == 0 || !stream_ || stream_->wait_until(oldest + flush_timeout_);
}

std::size_t InputFile::read(std::uint64_t offset, MutableBytes buffer) {
  const auto read_once = [&] {
    if (stream_) return stream_->read(buffer);
    return random_access_size_ > 0 ? file_.read_at(start_ + offset, buffer) : file_.read(buffer);
  };
  const std::size_t count = read_once();
  if (progress_) progress_->advance(count);
  return count;
}

void InputFile::interrupt() noexcept {
  if (stream_) stream_->interrupt();
}

void InputFile::check_removable(bool force) const {
  if (force) return;
  const std::optional<FileStatus> entry = status_at(name(), Links::do_not_follow);
  if (entry && entry->type == FileType::link) {
    throw Failure(name() + " is a symbolic link; drop --rm, or use -f to remove the link");
  }
  if (status_.links > 1) throw Failure(name() + " has other hard links; drop --rm, or use -f to remove this one");
}

void InputFile::remove(std::uint64_t bytes_read) const {
  const std::optional<FileStatus> now = regular_file_at(name());
  if (!now || !is_unchanged(status_, *now) || now->size != bytes_read) {
    throw Failure(name() + " changed while it was being read, so it is not removed");
  }
  if (const std::error_code error = remove_file(name())) throw system_failure(name(), "remove", error);
}

std::string InputFile::read_whole(std::size_t max_bytes) {
  std::string all;
  std::array<std::uint8_t, 65536> piece;
  while (const std::size_t count = read(all.size(), piece)) {
    all.append(reinterpret_cast<const char*>(piece.data()), count);
    if (std::max<std::uint64_t>(all.size(), random_access_size_) > max_bytes) {
      throw Failure(name() + " is larger than the limit of " + size_text(max_bytes));
    }
  }
  return all;
}

}  // namespace huff::cli
