#include "cli/files/output_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <system_error>
#include <utility>
#include <vector>

#include "cli/errors.hpp"
#include "cli/system/file_system.hpp"
#include "cli/system/paths.hpp"
#include "cli/system/pipe_writer.hpp"
#include "cli/system/signals.hpp"
#include "cli/system/streams.hpp"

namespace huff::cli {

OutputFile::OutputFile(const Target& target, const InputFile* first_input)
    : force_(target.force), needed_(target.needed) {
  if (target.path == "-") {
    existing_ = in_place_.emplace(open_standard(Stream::output)).status();
  } else if (target.named_by_user && names_a_descriptor(target.path)) {
    existing_ = in_place_.emplace(open_in_place(target.path)).status();
  } else {
    open_path(target, first_input);
  }
  refuse_if_needed(name());
  if (in_place_ && existing_->type == FileType::pipe) pipe_ = fast_pipe_writer(*in_place_);
  if (temporary_ && target.sparse) sparse_.emplace(temporary_->file());
}

void OutputFile::open_path(const Target& target, const InputFile* first_input) {
  const std::string& path = target.path;
  std::error_code error;
  const std::optional<FileStatus> entry = status_at(path, Links::do_not_follow, error);
  if (!entry) {
    if (error != std::errc::no_such_file_or_directory) throw system_failure(path, "create", error);
    temporary_.emplace(path, path, target.nameless);
    return;
  }
  const std::optional<FileStatus> linked =
      entry->type == FileType::link ? status_at(path, Links::follow) : std::nullopt;
  existing_ = linked.value_or(*entry);
  if (first_input != nullptr) refuse_if_output(*first_input, path);
  refuse_if_needed(path);

  const bool follows_link = linked && target.named_by_user;
  const FileType type = follows_link ? linked->type : entry->type;
  if (follows_link && same_file(*linked, open_standard(Stream::output).status())) {
    in_place_.emplace(open_standard(Stream::output));  // Replacing it would cut stdout off.
  } else if (type == FileType::directory) {
    throw Failure(path + " is a directory");
  } else if (type == FileType::regular || type == FileType::link) {
    if (!target.force) throw Failure(path + " already exists; use -f to replace it");
    const std::string replaced = follows_link ? real_path(path, error) : path;
    if (error) throw system_failure(path, "create", error);
    temporary_.emplace(replaced, path);
  } else {
    open_device(target, type);
  }
}

void OutputFile::open_device(const Target& target, FileType type) {
  const std::string& path = target.path;
  if (!target.named_by_user) throw Failure(path + " exists and is not a regular file; name it with -o to write to it");
  if (type == FileType::block_device && !target.force)
    throw Failure(path + " is a block device; use -f to overwrite it");
  if (in_place_.emplace(open_in_place(path)).status().id != existing_->id) {
    throw Failure(path + " was replaced while it was being opened");
  }
}

bool OutputFile::is_temporary(const FileStatus& status) const {
  return temporary_ && same_file(file().status(), status);
}

bool OutputFile::would_overwrite(const InputFile& input) const {
  // A terminal, a socket or /dev/null has two separate directions.
  return existing_ && same_file(*existing_, input.status()) && existing_->type != FileType::character_device &&
         existing_->type != FileType::socket;
}

void OutputFile::refuse_if_output(const InputFile& input, const std::string& name) const {
  if (would_overwrite(input)) {
    throw Failure(input.name() + ": the output, " + name + ", is the same file as the input");
  }
}

void OutputFile::refuse_if_needed(const std::string& name) const {
  for (const auto& [needed, option] : needed_) {
    if (would_overwrite(*needed))
      throw Failure(fmt::format("the output, {}, is the file that {} names, which is never overwritten", name, option));
  }
}

void OutputFile::accept(const InputFile& input) {
  refuse_if_output(input, name());
  origin_.reset();
  if (++input_count_ == 1 && input.is_named_regular_file()) origin_ = input.status();
  if (!is_regular_file() || (input.is_descriptor() && !input.is_named_regular_file())) return;
  limit_ = limit_ ? limit_->limited_to(input.access()) : input.access();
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
  const Access usual = access_of_new_file(folder_of(temporary_->target()));
  if (limit_ || !existing_) return limit_ ? usual.limited_to(*limit_) : usual;
  const Access replaced = Access::of(temporary_->target(), *existing_);  // A private file stays so, as under >.
  return usual.exceeds(replaced, Access::Rights::any) ? usual.limited_to(replaced) : usual;
}

void OutputFile::set_attributes(const Descriptor& file) const {
  if (origin_) {
    access().grant_as_copy(file, *origin_);
  } else {
    access().grant(file);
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
    if (piece.empty()) throw system_failure(name(), "write", std::errc::io_error);
    to.write(piece);
    done += piece.size();
  }
}

// Linking needs /proc, and a target that does not exist. The usual way has neither need, and reports what is wrong.
void OutputFile::copy_to_named_temporary() {
  const Descriptor nameless = file().duplicate();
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
  Descriptor target = open_regular_file(temporary_->target(), Direction::write);
  const FileStatus old = target.status();
  if (!existing_ || !same_file(old, *existing_)) throw Failure(name() + " was replaced while it was being written");
  if (!target.reserve(size_)) throw system_failure(name(), "write", std::errc::no_space_on_device);
  const bool is_ours = make_private(target);
  if (!is_ours && limit_ && Access::of(target, old).exceeds(*limit_, Access::Rights::reading)) {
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
