// Opening what exists, including descriptors that go by a name.
#include <fcntl.h>

#include <cerrno>
#include <charconv>
#include <filesystem>
#include <optional>
#include <string>
#include <system_error>

#include "cli/errors.hpp"
#include "cli/system/file_system.hpp"
#include "cli/system/paths.hpp"
#include "cli/system/posix/calls.hpp"

namespace huff::cli {
namespace {

constexpr int kUsualFlags = O_CLOEXEC | O_NOCTTY;

struct NamedDescriptor {
  int number;
  bool is_own;  ///< And not another process's.
};

// Links are followed one by one, since the last, in /proc, leads on to the file and so hides the descriptor.
std::optional<NamedDescriptor> descriptor_named(const std::string& path) {
  namespace fs = std::filesystem;
  constexpr int kMostLinks = 40;
  fs::path step = path;
  std::error_code error;
  for (int links = 0; links < kMostLinks && !error; ++links) {
    const std::string name = step.filename();
    int number = -1;
    if (std::from_chars(name.data(), name.data() + name.size(), number).ptr == name.data() + name.size() &&
        number >= 0) {
      const fs::path folder = fs::weakly_canonical(folder_of(step), error);
      const std::string text = (folder / "").string();
      if (text == "/dev/fd/") return NamedDescriptor{number, true};
      if (text.starts_with("/proc/") && text.ends_with("/fd/")) {
        return NamedDescriptor{number, text.starts_with((fs::weakly_canonical("/proc/self", error) / "").string())};
      }
    }
    step = step.parent_path() / fs::read_symlink(step, error);
  }
  return std::nullopt;
}

/// Whether the descriptor is open and came from the caller. Those that huff opens would have been closed on exec.
bool is_inherited(int number) { return fcntl(number, F_GETFD) == 0; }

}  // namespace

bool names_a_descriptor(const std::string& path) { return descriptor_named(path).has_value(); }

Descriptor open_to_read(const std::string& path) {
  const std::optional<NamedDescriptor> named = descriptor_named(path);
  const bool is_own = named && named->is_own;
  if (is_own && !is_inherited(named->number)) throw system_failure(path, "open", std::errc::no_such_file_or_directory);
  const int opened = open(path.c_str(), O_RDONLY | kUsualFlags);
  // A socket, or another user's pipe, can be read through its descriptor but cannot be opened again.
  if (opened < 0 && is_own) return posix::duplicate(named->number, path);
  return {opened, path};
}

Descriptor open_in_place(const std::string& path) {
  const std::optional<NamedDescriptor> named = descriptor_named(path);
  // Another process's offset cannot be shared, and appending loses nothing.
  if (!named || !named->is_own) return {open(path.c_str(), O_WRONLY | (named ? O_APPEND : 0) | kUsualFlags), path};
  if (!is_inherited(named->number)) throw system_failure(path, "open", std::errc::bad_file_descriptor);
  return posix::duplicate(named->number, path);
}

Descriptor open_regular_file(const std::string& path, Direction direction) {
  const int flags = (direction == Direction::read ? O_RDONLY : O_WRONLY) | O_NOFOLLOW | kUsualFlags;
  const int opened = open(path.c_str(), flags | O_NONBLOCK);
  // That error means a lease, which only a regular file can be under.
  return {opened < 0 && errno == EWOULDBLOCK ? open(path.c_str(), flags) : opened, path};
}

Descriptor open_at_once(const std::string& path) {
  return {open(path.c_str(), O_RDONLY | O_NONBLOCK | kUsualFlags), path};
}

Descriptor open_folder(const std::string& path) {
  return {open(path.c_str(), O_RDONLY | O_DIRECTORY | O_NOFOLLOW | kUsualFlags), path};
}

}  // namespace huff::cli
