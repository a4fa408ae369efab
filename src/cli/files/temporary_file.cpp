#include "cli/files/temporary_file.hpp"

#include <cstddef>
#include <optional>
#include <random>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>

#include "cli/errors.hpp"
#include "cli/system/file_system.hpp"
#include "cli/system/paths.hpp"
#include "cli/system/signals.hpp"

namespace huff::cli {
namespace {

// A temporary name does not contain the target's, which may be as long as a name can be.
constexpr std::string_view kPrefix = ".huff-";
constexpr std::size_t kRandomLetters = 6;
constexpr std::string_view kLetters = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789";

std::string random_name() {
  static std::mt19937_64 random{std::random_device{}()};
  std::string name(kPrefix);
  for (std::size_t i = 0; i < kRandomLetters; ++i)
    name += kLetters[static_cast<std::size_t>(random() % kLetters.size())];
  return name;
}

struct Created {
  std::string path;
  std::optional<Descriptor> file;  ///< Nothing if there is an error.
  std::error_code error;
};

/// Creates a file under a temporary name that is free. Messages call it `name`.
Created create_in(const std::string& folder, const std::string& name, Privacy privacy, const SignalsHeld& /*held*/) {
  constexpr int kMostAttempts = 100;
  for (int attempt = 1;; ++attempt) {
    const std::string path = joined(folder, random_name());
    std::error_code error;
    std::optional<Descriptor> file = create_file(path, name, privacy, error);
    if (error != std::errc::file_exists || attempt == kMostAttempts) return {path, std::move(file), error};
  }
}

}  // namespace

bool has_temporary_name(const std::string& path) {
  const std::string name = name_of(path);
  return name.size() == kPrefix.size() + kRandomLetters && name.starts_with(kPrefix) &&
         name.find_first_not_of(kLetters, kPrefix.size()) == std::string::npos;
}

Descriptor create_scratch_file() {
  const std::string name = "a temporary file in " + joined(temporary_folder(), "");
  const SignalsHeld held;
  Created created = create_in(temporary_folder(), name, Privacy::owner_only, held);
  if (!created.file) throw system_failure(name, "create", created.error);
  remove_file(created.path);
  return std::move(*created.file);
}

// Every kind of ACL has its own rules of inheritance, so the system is simply asked to apply them.
Access access_of_new_file(const std::string& folder) {
  const SignalsHeld held;
  const Created example = create_in(folder, folder, Privacy::usual, held);
  if (!example.file) {
    // Only a mounted file can be written in a folder that takes no new ones. Nothing is inherited from that.
    const bool takes_none =
        example.error == std::errc::permission_denied || example.error == std::errc::read_only_file_system;
    return takes_none ? Access::by_umask() : Access::for_owner_only();
  }
  try {
    Access access = Access::of_new_file(*example.file);  // Some file systems cannot examine it once it is removed.
    remove_file(example.path);
    return access;
  } catch (const Failure&) {
    remove_file(example.path);
    return Access::for_owner_only();
  }
}

TemporaryFile::TemporaryFile(std::string target, const std::string& name, bool nameless)
    : target_(std::move(target)), is_nameless_(nameless), file_(create(name)) {}

Descriptor TemporaryFile::create(const std::string& name) {
  if (is_nameless_) {
    if (std::optional<Descriptor> file = create_nameless_file(folder_of(target_), name)) return std::move(*file);
    is_nameless_ = false;
  }
  const SignalsHeld held;
  Created beside = create_in(folder_of(target_), name, Privacy::owner_only, held);
  // A container's one writable file may lie in a folder that is not.
  is_beside_target_ = beside.file || !is_mount_point(target_);
  Created created =
      is_beside_target_ ? std::move(beside) : create_in(temporary_folder(), name, Privacy::owner_only, held);
  if (!created.file) throw system_failure(name, "create", created.error);
  path_ = created.path;
  mark_unfinished(*created.file, path_, held);
  return std::move(*created.file);
}

TemporaryFile::~TemporaryFile() {
  if (path_.empty()) return;
  const SignalsHeld held;
  if (unmark_unfinished(file_, held)) remove_file(path_);
}

bool TemporaryFile::publish(bool replace) {
  file_.duplicate().close();  // Some file systems report a full disk only now.
  if (is_nameless_) return link_nameless_file(file_, target_);
  if (!is_beside_target_) return false;
  const SignalsHeld held;
  const std::error_code error = unmark_unfinished(file_, held) ? rename_file(file_, path_, target_, replace)
                                                               : std::make_error_code(std::errc::io_error);
  if (!error) {
    path_.clear();
    return true;
  }
  mark_unfinished(file_, path_, held);
  if (replace && (error == std::errc::device_or_resource_busy || error == std::errc::cross_device_link)) return false;
  if (error == std::errc::file_exists) throw Failure(file_.name() + " already exists; use -f to replace it");
  throw system_failure(file_.name(), "create", error);
}

std::string TemporaryFile::keep() {
  const SignalsHeld held;
  unmark_unfinished(file_, held);
  return std::exchange(path_, {});
}

}  // namespace huff::cli
