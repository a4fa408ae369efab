#include "cli/files/output_folder.hpp"

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <system_error>

#include "cli/errors.hpp"
#include "cli/system/access.hpp"
#include "cli/system/file_system.hpp"
#include "cli/system/paths.hpp"

namespace huff::cli {

/// `mirrored` may be empty.
void OutputFolder::make_folder(const std::string& path, const std::string& mirrored) const {
  if (const std::optional<FileStatus> existing = status_at(path, Links::follow)) {
    if (existing->type == FileType::directory) return;
    throw system_failure(path, "create", std::errc::not_a_directory);
  }
  if (const std::error_code error = create_folder(path, mirrored.empty() ? Privacy::usual : Privacy::owner_only)) {
    if (error == std::errc::file_exists) return;
    throw system_failure(path, "create", error);
  }
  const std::optional<FileStatus> model = status_at(mirrored, Links::follow);
  if (!model && !durable_) return;
  const Descriptor folder = open_folder(path);
  if (model) Access::of(mirrored, *model).grant_to_folder(folder);
  if (durable_) folder.sync_entry_in(folder_of(path));
}

// This goes up only as far as it must, since the start of a path need not be a folder: on Windows it can be a server.
// NOLINTNEXTLINE(misc-no-recursion)
void OutputFolder::make_folders_to(const std::string& path) const {
  const std::string folder = without_last_separators(path);
  if (name_of(folder).empty() || status_at(joined(path, ""), Links::follow)) return;
  if (name_start(folder) > 0) make_folders_to(folder_of(folder));
  make_folder(folder, "");
}

std::string OutputFolder::prepare(const Operand& input, const std::string& name) const {
  make_folders_to(path_);
  const std::string& source = input.path;
  const std::string_view separators = path_separators();
  const std::size_t first = input.from_walk ? input.tree_start : name_start(source);
  std::string folder = path_;
  for (std::size_t end = source.find_first_of(separators, first); end != std::string::npos;
       end = source.find_first_of(separators, end + 1)) {
    folder = joined(path_, source.substr(first, end - first));
    make_folder(folder, source.substr(0, end));
  }

  std::string path = joined(folder, name);
  if (const std::optional<FileStatus> existing = status_at(path, Links::do_not_follow); existing && holds(*existing)) {
    throw Failure(source + ": its output, " + path + ", is also that of " + sources_.at(*existing->id));
  }
  return path;
}

void OutputFolder::note_written(const Operand& input, const std::string& output) {
  const std::optional<FileStatus> written = status_at(output, Links::do_not_follow);
  if (written && written->id) sources_[*written->id] = input.path;
}

}  // namespace huff::cli
