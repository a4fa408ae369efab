#pragma once

#include <cstdint>
#include <optional>
#include <tuple>

namespace huff::cli {

enum class FileType { regular, directory, link, pipe, socket, character_device, block_device };

/// What tells a file from all others, whatever its names are.
struct FileId {
  std::uint64_t device = 0;
  std::uint64_t number = 0;
  std::uint64_t high_number = 0;  ///< Some file systems number their files with 128 bits.

  bool operator==(const FileId&) const = default;
  bool operator<(const FileId& other) const {
    return std::tie(device, number, high_number) < std::tie(other.device, other.number, other.high_number);
  }
};

/// Counted from the system's own epoch.
struct FileTime {
  std::int64_t seconds = 0;
  std::int32_t nanoseconds = 0;

  bool operator==(const FileTime&) const = default;
};

struct FileTimes {
  FileTime accessed;
  FileTime modified;
  FileTime changed;  ///< The last change of anything, also of its rights or its links.
};

struct FileStatus {
  FileType type = FileType::regular;
  std::optional<FileId> id;  ///< Windows has none for pipes, for devices and on some drives.
  std::uint64_t size = 0;
  std::uint64_t links = 0;
  FileTimes times;

  // Only the system's own folder gives these a meaning. On Windows the mode holds the file's attributes.
  std::uint32_t mode = 0;
  std::uint32_t owner = 0;
  std::uint32_t group = 0;

  [[nodiscard]] bool is_regular() const { return type == FileType::regular; }
  [[nodiscard]] bool is_device() const { return type == FileType::character_device || type == FileType::block_device; }
};

inline bool same_file(const FileStatus& a, const FileStatus& b) { return a.id && a.id == b.id; }

/// Whether they describe the same file, and it has been neither written nor linked nor given other rights in between.
inline bool is_unchanged(const FileStatus& before, const FileStatus& after) {
  return before.id == after.id && before.size == after.size && before.links == after.links &&
         before.times.modified == after.times.modified && before.times.changed == after.times.changed;
}

}  // namespace huff::cli
