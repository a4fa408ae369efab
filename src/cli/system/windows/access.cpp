// A file's rights are its DACL, the list of who may do what. A list is only ever copied whole. Where that will not do,
// the output is private.
#include "cli/system/access.hpp"

#include <aclapi.h>
#include <windows.h>

#include <cstdint>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "cli/errors.hpp"
#include "cli/messages.hpp"
#include "cli/system/windows/calls.hpp"

namespace huff::cli {
namespace {

using windows::handle_of;
using Record = std::vector<std::uint8_t>;  ///< The bytes of one of Windows' structures of varying size.
using LocalMemory = std::unique_ptr<void, decltype(&LocalFree)>;

Record record_of(const ACL& list) {
  const auto* start = reinterpret_cast<const std::uint8_t*>(&list);
  return {start, start + list.AclSize};
}

ACL* list_in(Record& record) { return reinterpret_cast<ACL*>(record.data()); }

PSID this_user() {
  static const Record kAnswer = [] {
    Record answer(sizeof(TOKEN_USER) + SECURITY_MAX_SID_SIZE);
    HANDLE token = nullptr;
    DWORD size = 0;
    if (!OpenProcessToken(GetCurrentProcess(), TOKEN_QUERY, &token))
      throw windows::last_failure("this user", "identify");
    const Descriptor owned = windows::owning(token, "this user");
    if (GetTokenInformation(token, TokenUser, answer.data(), static_cast<DWORD>(answer.size()), &size)) return answer;
    throw windows::last_failure("this user", "identify");
  }();
  return reinterpret_cast<const TOKEN_USER*>(kAnswer.data())->User.Sid;
}

/// Stands for whoever owns the file. A server may know this user by another SID than this machine does.
PSID any_owner() {
  static SID sid{SID_REVISION, 1, {SECURITY_CREATOR_SID_AUTHORITY}, {SECURITY_CREATOR_OWNER_RIGHTS_RID}};
  return &sid;
}

/// The list with all rights for that SID added.
Record with_all_rights(Record list, PSID whom, DWORD inheritance = NO_INHERITANCE) {
  EXPLICIT_ACCESS_W entry{FILE_ALL_ACCESS, GRANT_ACCESS, inheritance, {}};
  BuildTrusteeWithSidW(&entry.Trustee, whom);
  ACL* result = nullptr;
  const DWORD code = SetEntriesInAclW(1, &entry, list.empty() ? nullptr : list_in(list), &result);
  if (code != ERROR_SUCCESS) throw system_failure("this user", "get rights", windows::error_from(code));
  const LocalMemory owned(result, LocalFree);
  return record_of(*result);
}

Record with_this_user(const Record& list, DWORD inheritance) {
  Record result = with_all_rights(list, this_user(), inheritance);
  return list.empty() ? with_all_rights(result, any_owner(), inheritance) : result;
}

/// How a list takes part in inheritance.
constexpr SECURITY_DESCRIPTOR_CONTROL kInheritanceBits = SE_DACL_PROTECTED | SE_DACL_AUTO_INHERITED;

/// `list` must outlive the result.
SECURITY_DESCRIPTOR security_with(Record& list, SECURITY_DESCRIPTOR_CONTROL inheritance) {
  SECURITY_DESCRIPTOR security{};
  InitializeSecurityDescriptor(&security, SECURITY_DESCRIPTOR_REVISION);
  SetSecurityDescriptorDacl(&security, TRUE, list_in(list), FALSE);
  // Windows keeps the flag SE_DACL_AUTO_INHERITED only where it is also asked for.
  if ((inheritance & SE_DACL_AUTO_INHERITED) != 0) inheritance |= SE_DACL_AUTO_INHERIT_REQ;
  security.Control |= inheritance;
  return security;
}

/// Unlike SetSecurityInfo, this adds no entries from the folder. FAT has no lists, and no output there can have one.
void set_list(const Descriptor& file, Record list, SECURITY_DESCRIPTOR_CONTROL inheritance) {
  SECURITY_DESCRIPTOR security = security_with(list, inheritance);
  if (SetKernelObjectSecurity(handle_of(file), DACL_SECURITY_INFORMATION, &security)) return;
  log_warning(windows::last_failure(file.name(), "set its rights").what());
}

LARGE_INTEGER ticks_from(const FileTime& time) {
  LARGE_INTEGER ticks{};
  ticks.QuadPart = time.seconds * windows::kTicksPerSecond + time.nanoseconds / windows::kNanosecondsPerTick;
  return ticks;
}

}  // namespace

PSECURITY_DESCRIPTOR windows::private_security() {
  static Record list = with_this_user({}, NO_INHERITANCE);
  static SECURITY_DESCRIPTOR security = security_with(list, SE_DACL_PROTECTED);
  return &security;
}

struct Access::Rules {
  Record list;  ///< It is empty for a private file, and where a list cannot be read or a file system has none.
  SECURITY_DESCRIPTOR_CONTROL inheritance = SE_DACL_PROTECTED;
  bool is_ours = false;       ///< Whether the list was made for a file of this user.
  bool is_encrypted = false;  ///< Whether only the holders of a key can read the file, whatever the list says.

  static Rules of(HANDLE file, DWORD attributes) {
    Rules rules;
    rules.is_encrypted = (attributes & FILE_ATTRIBUTE_ENCRYPTED) != 0;
    PSID owner = nullptr;
    ACL* list = nullptr;
    PSECURITY_DESCRIPTOR security = nullptr;
    if (GetSecurityInfo(file, SE_FILE_OBJECT, OWNER_SECURITY_INFORMATION | DACL_SECURITY_INFORMATION, &owner, nullptr,
                        &list, nullptr, &security) != ERROR_SUCCESS) {
      return rules;
    }
    const LocalMemory owned(security, LocalFree);
    DWORD revision = 0;
    if (list == nullptr || !GetSecurityDescriptorControl(security, &rules.inheritance, &revision)) return rules;
    rules.list = record_of(*list);
    rules.inheritance &= kInheritanceBits;
    rules.is_ours = owner != nullptr && EqualSid(owner, this_user());
    return rules;
  }
};

Access::Access(Rules rules) : rules_(std::make_shared<const Rules>(std::move(rules))) {}

Access Access::of(const Descriptor& file, const FileStatus& status) {
  return Access(Rules::of(handle_of(file), status.mode));
}

Access Access::of(const std::string& path, const FileStatus& status) {
  HANDLE opened = windows::open_existing(windows::native_path(path), READ_CONTROL, FILE_FLAG_BACKUP_SEMANTICS);
  return opened == INVALID_HANDLE_VALUE ? Access(Rules{}) : of(windows::owning(opened, path), status);
}

Access Access::of_new_file(const Descriptor& example) {
  Rules rules = Rules::of(handle_of(example), 0);
  rules.is_ours = true;
  return Access(rules);
}

Access Access::by_umask() { return for_owner_only(); }

Access Access::for_owner_only() { return Access(Rules{}); }

Access Access::limited_to(const Access& other) const {
  Rules result = exceeds(other, Rights::any) ? Rules{} : *rules_;
  result.is_encrypted = rules_->is_encrypted || other.rules_->is_encrypted;
  return Access(result);
}

bool Access::exceeds(const Access& other, Rights /*rights*/) const {
  return !rules_->list.empty() && rules_->list != other.rules_->list;
}

// This user owns the output, and so takes the place of the source's owner.
void Access::grant(const Descriptor& file) const {
  if (rules_->is_encrypted && (file.status().mode & FILE_ATTRIBUTE_ENCRYPTED) == 0) {
    log_warning(file.name() + " is not encrypted, unlike its source; only you may open it");
  } else if (!rules_->list.empty()) {
    set_list(file, rules_->is_ours ? rules_->list : with_this_user(rules_->list, NO_INHERITANCE), rules_->inheritance);
  }
}

void Access::grant_to_folder(const Descriptor& folder) const {
  set_list(folder, with_this_user(rules_->list, SUB_CONTAINERS_AND_OBJECTS_INHERIT), rules_->inheritance);
}

void Access::grant_as_copy(const Descriptor& file, const FileStatus& source) const {
  grant(file);
  FILE_BASIC_INFO basic{};  // A zero leaves its field alone.
  basic.LastAccessTime = ticks_from(source.times.accessed);
  basic.LastWriteTime = ticks_from(source.times.modified);
  if ((source.mode & FILE_ATTRIBUTE_READONLY) != 0)
    basic.FileAttributes = FILE_ATTRIBUTE_READONLY | FILE_ATTRIBUTE_ARCHIVE;
  if (SetFileInformationByHandle(handle_of(file), FileBasicInfo, &basic, sizeof basic)) return;
  log_warning(windows::last_failure(file.name(), "set its times").what());
}

bool make_private(const Descriptor& file) {
  return SetKernelObjectSecurity(handle_of(file), DACL_SECURITY_INFORMATION, windows::private_security());
}

}  // namespace huff::cli
