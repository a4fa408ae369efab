// macOS checks a file's ACL before its mode, and no mask ties the two together. So an inherited entry opens even a file
// of mode 0600.
#include "cli/system/posix/acl.hpp"

#include <sys/acl.h>
#include <sys/types.h>

#include <cerrno>
#include <cstddef>
#include <memory>
#include <string>
#include <type_traits>

#include "cli/system/posix/calls.hpp"

namespace huff::cli::posix {
namespace {

using OwnedAcl = std::unique_ptr<std::remove_pointer_t<acl_t>, int (*)(void*)>;

/// Takes the result of a call that reads a list. One that denies anything is not copied, since it might deny the
/// renaming of the output. Only the owner then keeps any rights.
Acl acl_from(acl_t result) {
  if (result == nullptr) return errno == ENOENT || errno == EBADF || is_unsupported() ? Acl{} : Acl::unknown();
  const OwnedAcl list(result, acl_free);
  bool has_entries = false;
  acl_entry_t entry = nullptr;
  for (int which = ACL_FIRST_ENTRY; acl_get_entry(list.get(), which, &entry) == 0; which = ACL_NEXT_ENTRY) {
    acl_tag_t tag = ACL_UNDEFINED_TAG;
    if (acl_get_tag_type(entry, &tag) != 0 || tag != ACL_EXTENDED_ALLOW) return Acl::unknown();
    has_entries = true;
  }
  const ssize_t size = has_entries ? acl_size(list.get()) : 0;
  if (size <= 0) return has_entries ? Acl::unknown() : Acl{};
  std::string stored(static_cast<std::size_t>(size), '\0');
  return acl_copy_ext(stored.data(), list.get(), size) < 0 ? Acl::unknown() : Acl{stored};
}

bool set_list(const Descriptor& file, const OwnedAcl& list) {
  return list && acl_set_fd_np(number_of(file), list.get(), ACL_TYPE_EXTENDED) == 0;
}

}  // namespace

Acl acl_of(const Descriptor& file, mode_t /*mode*/) {
  return acl_from(acl_get_fd_np(number_of(file), ACL_TYPE_EXTENDED));
}

Acl acl_at(const std::string& path, mode_t /*mode*/) { return acl_from(acl_get_file(path.c_str(), ACL_TYPE_EXTENDED)); }

bool set_acl(const Descriptor& file, const std::string& stored) {
  return set_list(file, OwnedAcl(acl_copy_int(stored.data()), acl_free));
}

bool remove_acl(const Descriptor& file) {
  return acl_of(file, 0) == Acl{} || set_list(file, OwnedAcl(acl_init(0), acl_free));
}

bool silence_inherited_acl(const Descriptor& file) { return remove_acl(file); }

}  // namespace huff::cli::posix
