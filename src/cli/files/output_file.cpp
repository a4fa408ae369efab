#include "cli/files/output_file.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <sys/types.h>
#include <unistd.h>

#include <algorithm>
#include <cassert>
#include <cerrno>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <system_error>
#include <utility>
#include <vector>

#include "cli/errors.hpp"
#include "cli/system/signals.hpp"

namespace huff::cli {

OutputFile::OutputFile(const Target& target, const InputFile* first_input) : force_(target.force), base_(target.base) {
  if (target.path == "-") {
    existing_ = in_place_.emplace(Descriptor::standard(STDOUT_FILENO)).status();
  } else if (const auto descriptor = target.named_by_user ? descriptor_named(target.path) : std::nullopt) {
    open_descriptor(*descriptor, target.path);
  } else {
    open_path(target, first_input);
  }
  refuse_if_base(name());
  if (in_place_ && S_ISFIFO(existing_->st_mode)) pipe_.emplace(*in_place_);
  if (temporary_ && target.sparse) sparse_.emplace(temporary_->file());
}

void OutputFile::open_descriptor(const NamedDescriptor& descriptor, const std::string& path) {
  if (!descriptor.is_own) {
    // Another process's offset cannot be shared, and appending loses nothing.
    in_place_.emplace(open(path.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC | O_NOCTTY), path);
  } else if (is_inherited(descriptor.number)) {
    in_place_.emplace(Descriptor::duplicate(descriptor.number, path));
  } else {
    throw system_failure(path, "open", EBADF);
  }
  existing_ = in_place_->status();
}

void OutputFile::open_path(const Target& target, const InputFile* first_input) {
  const std::string& path = target.path;
  FileStatus entry{};
  if (lstat(path.c_str(), &entry) != 0) {
    if (errno != ENOENT) throw system_failure(path, "create");
    temporary_.emplace(path, path, target.nameless);
    return;
  }
  FileStatus status = entry;
  const bool is_dangling = S_ISLNK(entry.st_mode) && stat(path.c_str(), &status) != 0;
  existing_ = status;
  if (first_input != nullptr) refuse_if_output(*first_input, path);
  refuse_if_base(path);

  const bool follows_link = S_ISLNK(entry.st_mode) && target.named_by_user && !is_dangling;
  const mode_t type = follows_link ? status.st_mode : entry.st_mode;
  FileStatus standard_output{};
  if (follows_link && fstat(STDOUT_FILENO, &standard_output) == 0 && same_file(status, standard_output)) {
    in_place_.emplace(Descriptor::standard(STDOUT_FILENO));  // Replacing it would cut stdout off.
  } else if (S_ISDIR(type)) {
    throw Failure(path + " is a directory");
  } else if (S_ISREG(type) || S_ISLNK(type)) {
    if (!target.force) throw Failure(path + " already exists; use -f to replace it");
    std::error_code error;
    const std::string replaced = follows_link ? std::filesystem::canonical(path, error).string() : path;
    if (error) throw system_failure(path, "create", error.value());
    temporary_.emplace(replaced, path);
  } else {
    if (!target.named_by_user)
      throw Failure(path + " exists and is not a regular file; name it with -o to write to it");
    if (S_ISBLK(type) && !target.force) throw Failure(path + " is a block device; use -f to overwrite it");
    in_place_.emplace(open(path.c_str(), O_WRONLY | O_CLOEXEC | O_NOCTTY), path);
    if (!same_file(in_place_->status(), status)) throw Failure(path + " was replaced while it was being opened");
  }
}

bool OutputFile::is_temporary(const FileStatus& status) const {
  return temporary_ && same_file(file().status(), status);
}

bool OutputFile::would_overwrite(const InputFile& input) const {
  // A terminal, a socket or /dev/null has two separate directions.
  return existing_ && same_file(*existing_, input.status()) && !S_ISCHR(existing_->st_mode) &&
         !S_ISSOCK(existing_->st_mode);
}

void OutputFile::refuse_if_output(const InputFile& input, const std::string& name) const {
  if (would_overwrite(input)) {
    throw Failure(input.name() + ": the output, " + name + ", is the same file as the input");
  }
}

void OutputFile::refuse_if_base(const std::string& name) const {
  if (base_ != nullptr && would_overwrite(*base_)) {
    throw Failure("the output, " + name + ", is the file that --patch-from names, which is never overwritten");
  }
}

void OutputFile::accept(const InputFile& input) {
  refuse_if_output(input, name());
  origin_.reset();
  if (++input_count_ == 1 && input.is_named_regular_file()) origin_ = input.status();
  if (!is_regular_file() || (input.is_descriptor() && !input.is_named_regular_file())) return;
  if (limit_) {
    limit_->limit_to(input.access());
  } else {
    limit_ = input.access();
  }
}

void OutputFile::write(Bytes bytes) {
  size_ += bytes.size();
  if (pipe_) {
    pipe_->write(bytes);
  } else if (sparse_) {
    sparse_->write(bytes);
  } else if (temporary_ && size_ <= kLargestGathered) {
    gathered_.insert(gathered_.end(), bytes.begin(), bytes.end());
  } else {
    write_gathered();
    file().write(bytes);
  }
}

void OutputFile::write_gathered() { file().write(std::exchange(gathered_, {})); }

Access OutputFile::access() const {
  if (origin_) return *limit_;
  Access access = Access::of_new_file(folder_of(temporary_->target()));
  if (limit_) {
    access.limit_to(*limit_);
  } else if (existing_ && (access.mode() & ~existing_->st_mode & (S_IRWXG | S_IRWXO)) != 0) {
    access.limit_to(Access::of(temporary_->target(), *existing_));  // A private file stays so, as under >.
  }
  return access;
}

void OutputFile::set_attributes(const Descriptor& file) const {
  if (origin_) {
    copy_attributes(*origin_, access(), file);
  } else {
    static_cast<void>(access().grant(file));
  }
}

void OutputFile::commit(bool durable) {
  if (in_place_) {
    in_place_->close();
    return;
  }
  write_gathered();
  if (sparse_) sparse_->finish();
  set_attributes(file());
  if (temporary_->is_nameless()) {
    assert(!durable);  // Not every file system makes a file's first link survive a crash by syncing its folder.
    if (temporary_->publish(force_)) return;
    copy_to_named_temporary();
  }
  // Without this, a crash after the rename could leave neither the old contents nor the new.
  if (durable || replaces_a_file()) file().sync();
  if (!temporary_->publish(force_)) return copy_into_place();
  if (durable) file().sync_entry_in(folder_of(temporary_->target()));
}

void OutputFile::copy_contents(const Descriptor& from, const Descriptor& to) const {
  std::vector<std::uint8_t> buffer(static_cast<std::size_t>(std::min<std::uint64_t>(size_, 1 << 20)));
  for (std::uint64_t done = 0; done < size_;) {
    const Bytes piece = Bytes(buffer).first(from.read_at(done, buffer));
    if (piece.empty()) throw system_failure(name(), "write", EIO);
    to.write(piece);
    done += piece.size();
  }
}

// Linking needs /proc, and a target that does not exist. The usual way has neither need, and reports what is wrong.
void OutputFile::copy_to_named_temporary() {
  const Descriptor nameless = Descriptor::duplicate(file().number(), name());
  const std::string target = temporary_->target();
  sparse_.reset();
  temporary_.emplace(target, nameless.name());
  copy_contents(nameless, file());
  set_attributes(file());
}

// This cannot be one step. So all that may fail is tried while the old contents are whole, signals wait, and if the
// copy fails even so, the finished output is kept.
void OutputFile::copy_into_place() {
  const SignalsHeld held;
  Descriptor target(open_regular_file(temporary_->target(), O_WRONLY), name());
  const FileStatus old = target.status();
  if (!existing_ || !same_file(old, *existing_)) throw Failure(name() + " was replaced while it was being written");
  if (size_ > 0 && fallocate(target.number(), FALLOC_FL_KEEP_SIZE, 0, static_cast<off_t>(size_)) != 0 &&
      (errno == ENOSPC || errno == EDQUOT || errno == EFBIG)) {
    throw system_failure(name(), "write");
  }
  const bool is_ours = fchmod(target.number(), S_IRUSR | S_IWUSR) == 0;
  if (!is_ours && limit_ && (old.st_mode & ~limit_->mode() & (S_IRGRP | S_IROTH)) != 0) {
    throw Failure(name() + " is a mounted file that more people can read than the input; use -c and > to write to it");
  }
  try {
    copy_contents(file(), target);
    target.resize(size_);
    if (is_ours) set_attributes(target);
    target.sync();
    target.close();
  } catch (const Failure& failure) {
    throw Failure(std::string(failure.what()) + "; the whole output is kept as " + temporary_->keep());
  }
}

}  // namespace huff::cli
