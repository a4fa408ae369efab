#include "cli/files/output_file.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <sys/types.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <filesystem>
#include <string>
#include <system_error>

#include "cli/errors.hpp"
#include "cli/messages.hpp"

namespace huff::cli {
namespace {

mode_t current_umask() {
  const mode_t mask = umask(0);
  umask(mask);
  return mask;
}

// Some file systems have no modes or times. The data is whole all the same, so these only warn.
void set_mode(const Descriptor& file, mode_t mode) {
  if (fchmod(file.number(), mode) != 0) log_warning(system_failure(file.name(), "set its mode").what());
}

void copy_attributes(const FileStatus& origin, const Descriptor& file) {
  // The group comes first, so that the mode never opens the file to the wrong one. The owner comes last, since the mode
  // and times of another's file may not be ours to set.
  constexpr auto kKeepOwner = static_cast<uid_t>(-1);
  constexpr auto kKeepGroup = static_cast<gid_t>(-1);
  mode_t mode = origin.st_mode & (S_IRWXU | S_IRWXG | S_IRWXO);
  const bool has_group = fchown(file.number(), kKeepOwner, origin.st_gid) == 0;
  if (!has_group) mode &= ~mode_t{S_IRWXG} | (mode & S_IRWXO) << 3;
  set_mode(file, mode);

  const std::array times{origin.st_atim, origin.st_mtim};
  if (futimens(file.number(), times.data()) != 0) log_warning(system_failure(file.name(), "set its times").what());

  const bool has_owner = fchown(file.number(), origin.st_uid, kKeepGroup) == 0;
  const mode_t special_bits = origin.st_mode & (S_ISUID | S_ISGID | S_ISVTX);
  if (has_owner && has_group && special_bits != 0) set_mode(file, mode | special_bits);
}

}  // namespace

OutputFile::OutputFile(const Target& target, const InputFile* first_input) : force_(target.force) {
  if (target.path == "-") {
    existing_ = in_place_.emplace(Descriptor::standard(STDOUT_FILENO)).status();
  } else {
    open_path(target, first_input);
  }
  if (in_place_ && S_ISFIFO(existing_->st_mode)) {
    in_place_->enlarge_pipe();
    pipe_.emplace(*in_place_);
  }
}

void OutputFile::open_path(const Target& target, const InputFile* first_input) {
  const std::string& path = target.path;
  FileStatus entry{};
  if (lstat(path.c_str(), &entry) != 0) {
    if (errno != ENOENT) throw system_failure(path, "create");
    temporary_.emplace(path, path);
    return;
  }
  FileStatus status = entry;
  const bool is_dangling = S_ISLNK(entry.st_mode) && stat(path.c_str(), &status) != 0;
  existing_ = status;
  if (first_input != nullptr) refuse_if_output(*first_input, path);

  const bool follows_link = S_ISLNK(entry.st_mode) && target.named_by_user && !is_dangling;
  const mode_t type = follows_link ? status.st_mode : entry.st_mode;
  FileStatus standard_output{};
  if (follows_link && fstat(STDOUT_FILENO, &standard_output) == 0 && same_file(status, standard_output)) {
    in_place_.emplace(Descriptor::standard(STDOUT_FILENO));  // As /dev/stdout does.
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

void OutputFile::accept(const InputFile& input) {
  refuse_if_output(input, name());
  origin_.reset();
  if (++input_count_ == 1 && input.is_named_regular_file()) origin_ = input.status();
  if (input.is_named_regular_file()) allowed_mode_ &= input.status().st_mode | S_IRWXU;
}

void OutputFile::write(Bytes bytes) {
  size_ += bytes.size();
  if (pipe_) {
    pipe_->write(bytes);
  } else {
    file().write(bytes);
  }
}

void OutputFile::commit(bool durable) {
  if (in_place_) {
    in_place_->close();
    return;
  }
  if (origin_) {
    copy_attributes(*origin_, file());
  } else {
    set_mode(file(), allowed_mode_ & ~current_umask());
  }
  // Without this, a crash after the rename could leave neither the old contents nor the new.
  if (durable || replaces_a_file()) file().sync();
  temporary_->publish(force_);
  if (durable) temporary_->sync_folder();
}

}  // namespace huff::cli
