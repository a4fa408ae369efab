// ACLs through the calls of POSIX.1e, which FreeBSD and NetBSD have, and Linux in libacl. Lists travel as text.
#include "cli/system/posix/acl.hpp"

#include <sys/types.h>

#include <string>

#if __has_include(<sys/acl.h>)

#include <sys/acl.h>

#include <istream>
#include <memory>
#include <sstream>
#include <type_traits>

#include "cli/system/posix/calls.hpp"

namespace huff::cli::posix {
namespace {

using OwnedAcl = std::unique_ptr<std::remove_pointer_t<acl_t>, int (*)(void*)>;

/// Such as "r-x".
mode_t rights_from(const std::string& text) {
  return static_cast<mode_t>((text[0] == 'r' ? 4 : 0) | (text[1] == 'w' ? 2 : 0) | (text[2] == 'x' ? 1 : 0));
}

/// Each line is like "user:name:rw-", and may end in a comment.
Acl acl_from(const std::string& text, mode_t mode) {
  Acl acl{text};
  bool has_mask = false;
  std::istringstream lines(text);
  for (std::string line; std::getline(lines, line);) {
    std::istringstream fields(line);
    std::string tag;
    std::string name;
    std::string rights;
    std::getline(std::getline(fields >> std::ws, tag, ':'), name, ':') >> rights;
    // The entries of an NFSv4 list for "owner@", "group@" and "everyone@" are what its mode shows.
    if (tag.empty() || tag.ends_with('@')) continue;
    if (rights.size() != 3) return Acl::unknown();
    has_mask = has_mask || tag == "mask";
    if (tag == "user" && !name.empty()) acl.withheld |= withheld_by(AclTag::user, rights_from(rights), mode);
    if (tag == "group")
      acl.withheld |= withheld_by(name.empty() ? AclTag::own_group : AclTag::group, rights_from(rights), mode);
  }
  return has_mask ? acl : Acl{};  // Without a mask, a list only repeats the mode.
}

/// Takes the result of a call that reads a list.
Acl acl_from(acl_t result, mode_t mode) {
  if (result == nullptr) return is_unsupported() ? Acl{} : Acl::unknown();
  const OwnedAcl list(result, acl_free);
  const std::unique_ptr<char, int (*)(void*)> text(acl_to_text(list.get(), nullptr), acl_free);
  return text ? acl_from(text.get(), mode) : Acl::unknown();
}

}  // namespace

Acl acl_of(const Descriptor& file, mode_t mode) { return acl_from(acl_get_fd(number_of(file)), mode); }

Acl acl_at(const std::string& path, mode_t mode) { return acl_from(acl_get_file(path.c_str(), ACL_TYPE_ACCESS), mode); }

bool set_acl(const Descriptor& file, const std::string& stored) {
  const OwnedAcl list(acl_from_text(stored.c_str()), acl_free);
  return list && acl_set_fd(number_of(file), list.get()) == 0;
}

bool remove_acl(const Descriptor& file) {
  return acl_of(file, 0) == Acl{} || set_acl(file, "user::rw-,group::---,other::---");
}

// The mode's group bits are the mask of all entries.
bool silence_inherited_acl(const Descriptor& /*file*/) { return true; }

}  // namespace huff::cli::posix

#else  // The system has no ACLs, like OpenBSD.

namespace huff::cli::posix {

Acl acl_of(const Descriptor& /*file*/, mode_t /*mode*/) { return {}; }
Acl acl_at(const std::string& /*path*/, mode_t /*mode*/) { return {}; }
bool set_acl(const Descriptor& /*file*/, const std::string& /*stored*/) { return false; }
bool remove_acl(const Descriptor& /*file*/) { return true; }
bool silence_inherited_acl(const Descriptor& /*file*/) { return true; }

}  // namespace huff::cli::posix

#endif
