// Files by their names, which are in UTF-8 on Windows. A function that returns a Descriptor throws Failure.
#pragma once

#include <optional>
#include <string>
#include <system_error>
#include <vector>

#include "cli/system/descriptor.hpp"
#include "cli/system/file_status.hpp"

namespace huff::cli {

enum class Links { follow, do_not_follow };

/// Nothing if there is an error.
std::optional<FileStatus> status_at(const std::string& path, Links links, std::error_code& error);

inline std::optional<FileStatus> status_at(const std::string& path, Links links) {
  std::error_code ignored;
  return status_at(path, links, ignored);
}

/// Where the symbolic links in the path lead.
std::string real_path(const std::string& path, std::error_code& error);

/// Whether it is /dev/stdout, /dev/fd/3, /proc/1/fd/1 or a link to such a name, be the descriptor open or not.
/// On Windows, the name of a pipe is one. Such a name is no file's own.
bool names_a_descriptor(const std::string& path);

/// Whether a file is mounted there by itself, as containers have them. Nothing can then be renamed to it.
bool is_mount_point(const std::string& path);

struct FolderEntry {
  std::string name;
  bool is_regular;  ///< Also false where the listing does not say.
};

/// What it could read, without "." and "..".
std::vector<FolderEntry> list_folder(const std::string& path, std::error_code& error);

/// Anything that can be read: a file, a device, a FIFO or a descriptor.
Descriptor open_to_read(const std::string& path);

/// A device, a FIFO or a descriptor, which is written where it stands.
Descriptor open_in_place(const std::string& path);

enum class Direction { read, write };

/// For what should be a regular file. It follows no symbolic link and does not wait for a FIFO that has taken the
/// file's place, but it does wait for the holder of a lease, such as a file server.
Descriptor open_regular_file(const std::string& path, Direction direction);

/// To read. It fails where it would have to wait.
Descriptor open_at_once(const std::string& path);

/// To set its rights. It follows no symbolic link.
Descriptor open_folder(const std::string& path);

/// Who may use something new: only this user, or those who may use any new file there.
enum class Privacy { owner_only, usual };

/// Creates it for reading and writing, unless the name is taken. Messages call it `name`.
std::optional<Descriptor> create_file(const std::string& path, const std::string& name, Privacy privacy,
                                      std::error_code& error);

std::error_code create_folder(const std::string& path, Privacy privacy);

/// A private file with no name, if the system and the folder's file system have those.
std::optional<Descriptor> create_nameless_file(const std::string& folder, const std::string& name);

/// Gives such a file its first name, which must be free. Returns whether that worked.
bool link_nameless_file(const Descriptor& file, const std::string& path);

/// Renames `file`, which `create_file` made as `from`, in one step. Without `replace`, the new name must be free.
std::error_code rename_file(const Descriptor& file, const std::string& from, const std::string& to, bool replace);

std::error_code remove_file(const std::string& path);

/// Whether a restored file should have holes if the user has not said.
bool are_holes_usual();

/// TMPDIR, or the system's folder for temporary files.
std::string temporary_folder();

}  // namespace huff::cli
