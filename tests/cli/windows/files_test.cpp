// The promises about files, on Windows.
#include <windows.h>
// This needs windows.h first.
#include <sddl.h>

#include <array>
#include <bit>
#include <cstdint>
#include <string>

#include "support/windows/child.hpp"

namespace huff::test {
namespace {

class Files : public InFolder {
 protected:
  static HANDLE open_with(const char* name, DWORD rights, DWORD sharing = FILE_SHARE_READ | FILE_SHARE_WRITE) {
    return CreateFileA(name, rights, sharing, nullptr, OPEN_EXISTING, 0, nullptr);
  }

  static std::uint64_t time_of(const char* name) {
    WIN32_FILE_ATTRIBUTE_DATA facts{};
    GetFileAttributesExA(name, GetFileExInfoStandard, &facts);
    return std::bit_cast<std::uint64_t>(facts.ftLastWriteTime);
  }

  /// Its DACL, as text.
  static std::string rights_of(const char* name) {
    std::array<std::uint64_t, 512> security{};
    DWORD size = 0;
    char* text = nullptr;
    EXPECT_TRUE(GetFileSecurityA(name, DACL_SECURITY_INFORMATION, security.data(), sizeof security, &size) &&
                ConvertSecurityDescriptorToStringSecurityDescriptorA(security.data(), SDDL_REVISION_1,
                                                                     DACL_SECURITY_INFORMATION, &text, nullptr));
    std::string rights = text != nullptr ? text : "";
    LocalFree(text);
    return rights;
  }

  static void set_rights(const char* name, const char* rights) {
    PSECURITY_DESCRIPTOR security = nullptr;
    EXPECT_TRUE(ConvertStringSecurityDescriptorToSecurityDescriptorA(rights, SDDL_REVISION_1, &security, nullptr) &&
                SetFileSecurityA(name, DACL_SECURITY_INFORMATION, security));
    LocalFree(security);
  }
};

TEST_F(Files, GetTheTimeOfTheirSource) {
  constexpr std::uint64_t kTime = 126'444'736'000'000'007;
  put("a");
  HANDLE file = open_with("a", FILE_WRITE_ATTRIBUTES);
  const auto time = std::bit_cast<FILETIME>(kTime);
  ASSERT_TRUE(SetFileTime(file, nullptr, &time, &time));
  CloseHandle(file);
  EXPECT_THAT(huff("--rm a"), is_silent());
  EXPECT_THAT(huff("-d a.huf"), is_silent());
  EXPECT_EQ(time_of("a.huf"), kTime);
  EXPECT_EQ(time_of("a"), kTime);
}

TEST_F(Files, ThatAreReadOnlyStaySoAndCanBeReplacedAndRemoved) {
  put("a");
  SetFileAttributesA("a", FILE_ATTRIBUTE_READONLY);
  EXPECT_THAT(huff("a"), is_silent());
  EXPECT_THAT(huff("-f --rm a"), is_silent());
  EXPECT_THAT(listing(), ElementsAre("a.huf"));
  EXPECT_NE(GetFileAttributesA("a.huf") & FILE_ATTRIBUTE_READONLY, 0);
  SetFileAttributesA("a.huf", FILE_ATTRIBUTE_NORMAL);
}

// WD stands for everyone, and BA for the administrators.
TEST_F(Files, GetTheRightsOfTheirSourceOrFewer) {
  put("open");
  put("closed");
  set_rights("open", "D:P(A;;FA;;;BA)(A;;FR;;;WD)");
  set_rights("closed", "D:P(A;;FA;;;BA)");
  EXPECT_THAT(huff("open closed"), is_silent());
  EXPECT_THAT(huff("open closed -o both"), is_silent());
  EXPECT_THAT(huff("-fo closed"), is_silent());
  EXPECT_THAT(rights_of("open.huf"), HasSubstr(";WD)"));
  for (const char* name : {"closed.huf", "both", "closed"})
    EXPECT_THAT(rights_of(name), Not(HasSubstr(";WD)"))) << name;
}

TEST_F(Files, FromStdinGetWhatAPlainCreateGives) {
  put("plain");
  EXPECT_THAT(huff("-o out"), is_silent());
  EXPECT_EQ(rights_of("out"), rights_of("plain"));
  EXPECT_THAT(listing(), ElementsAre("out", "plain"));
}

TEST_F(Files, ThatAppearMeanwhileAreNotReplaced) {
  Child child("-o out");
  ASSERT_TRUE(eventually([] { return listing().size() == 1; }));
  put("out", data_of("precious"));
  EXPECT_THAT(child.finish(), fails(1, "out already exists"));
  EXPECT_THAT(listing(), ElementsAre("out"));
  EXPECT_EQ(get("out"), data_of("precious"));
}

TEST_F(Files, ThatAnotherProgramHoldsSurvive) {
  put("a");
  put("old", data_of("precious"));
  HANDLE held = open_with("old", GENERIC_READ);
  EXPECT_THAT(huff("-f --rm a -o old"), fails(1, "old: cannot create"));
  EXPECT_THAT(huff("--rm old"), fails(1, "old: cannot remove"));
  CloseHandle(held);
  EXPECT_THAT(listing(), ElementsAre("a", "old", "old.huf"));
  EXPECT_EQ(get("old"), data_of("precious"));
}

TEST_F(Files, ThatAnotherProgramIsWritingCanBeRead) {
  put("log", data_of("so far"));
  HANDLE held = open_with("log", GENERIC_WRITE);
  EXPECT_THAT(huff("-d", data_of(huff("-c log").out)), prints("so far"));
  CloseHandle(held);
}

TEST_F(Files, ThatAreUnfinishedGoEvenIfTheProcessIsKilled) {
  Child child("-o out");
  child.send(noise(9 * kMiB));
  ASSERT_EQ(listing().size(), 1);
  ASSERT_TRUE(TerminateProcess(child.process(), 9));
  EXPECT_EQ(child.wait().status, 9);
  EXPECT_TRUE(eventually([] { return listing().empty(); }));
}

TEST_F(Files, ThatAreUnfinishedAreNoInput) {
  put("a", data_of("hello"));
  EXPECT_THAT(huff("-qr . -o all"), is_silent());
  EXPECT_THAT(huff("-dc all"), prints("hello"));
}

TEST_F(Files, KeepTheirZerosWithOrWithoutHoles) {
  const Data disk = Data(kMiB + 5) + noise(70001) + Data(2 * kMiB);
  put("a.huf", data_of(huff("", disk).out));
  EXPECT_THAT(huff("-d a.huf"), is_silent());
  EXPECT_THAT(huff("-d --sparse a.huf -o holes"), is_silent());
  EXPECT_TRUE(get("a") == disk && get("holes") == disk);
}

}  // namespace
}  // namespace huff::test
