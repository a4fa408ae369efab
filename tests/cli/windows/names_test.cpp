// Windows' forms of names, and wildcards.
#include <windows.h>

#include <filesystem>
#include <string>

#include "cli/system/file_system.hpp"
#include "support/windows/child.hpp"

namespace huff::test {
namespace {

using Names = InFolder;

TEST_F(Names, MayHoldAnyCharacterOfUnicode) {
  const std::string name = "größe 日本 🦊";
  put(name);
  EXPECT_THAT(huff("--rm \"" + name + '"'), is_silent());
  EXPECT_THAT(listing(), ElementsAre(name + ".huf"));
  EXPECT_THAT(huff("list -r ."), prints(HasSubstr(".\\" + name + ".huf\n")));
  EXPECT_THAT(huff("-d --rm *.huf"), is_silent());
  EXPECT_EQ(get(name), prose(100000));
  EXPECT_THAT(huff("日本"), fails(1, "huff: 日本: cannot open: No such file or directory\n"));
}

TEST_F(Names, MayBeLongerThan260Characters) {
  const std::string part(100, 'n');
  const std::string folder = part + '\\' + part + '/' + part;
  put("a");
  EXPECT_THAT(huff("a --output-dir " + folder), is_silent());
  EXPECT_THAT(huff("-dcr " + part), prints(text_of(prose(100000))));
  // The standard library cannot reach that deep.
  std::filesystem::rename(part + '/' + part, "shorter");
}

TEST_F(Names, CannotSteerTheTerminal) { EXPECT_THAT(huff("a\x1B[2J\xC2\x9B"), fails(1, R"(a\x1b[2J\u009b)")); }

TEST_F(Names, MayStartWithADriveOrAPrefix) {
  put("a");
  const std::string here = std::filesystem::current_path().string();
  const std::string drive = here.substr(0, 2);
  EXPECT_THAT(huff(drive + "a --output-dir " + here + "\\one\\two\\"), is_silent());
  EXPECT_THAT(huff(R"(\\?\)" + here + "\\a --output-dir " + drive + "three"), is_silent());
  EXPECT_THAT(huff("-dr " + here + "\\one\\ --output-dir back"), is_silent());
  EXPECT_EQ(get("back/one/two/a"), prose(100000));
  EXPECT_THAT(listing("three"), ElementsAre("a.huf"));
  EXPECT_THAT(huff("a -S \\x"), fails(2, "suffix"));
}

TEST_F(Names, ThatDifferInCaseAreOneFile) {
  put("a");
  EXPECT_THAT(huff("-f a -o A"), fails(1, "is the same file as the input"));
  std::filesystem::copy_file(HUFF_PROGRAM_DIR "/huff.exe", "huff.exe");
  for (const std::string rest : {"-c a >>A", "-fo a <A"}) {
    EXPECT_THAT(Child("/c huff " + rest, {"cmd"}).finish(), fails(1, "is the same file as the input")) << rest;
  }
  EXPECT_EQ(get("a"), prose(100000));
}

TEST_F(Names, HaveTheSuffixInAnyCase) {
  std::filesystem::create_directory("d");
  put("d/A.HUF", data_of(huff("", data_of("hello")).out));
  EXPECT_THAT(huff("-r d"), is_silent());
  EXPECT_THAT(huff("-dr d"), is_silent());
  EXPECT_THAT(listing("d"), ElementsAre("A", "A.HUF"));
}

TEST_F(Names, OfPipesMayLieOnAServer) {
  for (const char* name : {R"(\\.\pipe\a)", R"(\\server\pipe\a)", "//server/PIPE/a/b"})
    EXPECT_TRUE(cli::names_a_descriptor(name)) << name;
  for (const char* name : {R"(\\pipe\share\a)", R"(\\server\share\pipe\a)", R"(\\server\pipes\a)", R"(pipe\a)"})
    EXPECT_FALSE(cli::names_a_descriptor(name)) << name;
}

TEST_F(Names, OfDevicesAreNoFiles) {
  put("a");
  EXPECT_THAT(huff("--rm a -o NUL"), fails(0, "a is kept"));
  EXPECT_THAT(huff("NUL"), fails(1, "NUL is a device"));
  EXPECT_THAT(huff(R"(-f a -o \\.\PhysicalDrive99)"), fails(1, "which huff cannot use on Windows"));
  put("nul-or-not.huf", data_of(huff("-c NUL").out));
  EXPECT_THAT(huff("-d nul-or-not.huf"), is_silent());
  EXPECT_THAT(listing(), ElementsAre("a", "nul-or-not", "nul-or-not.huf"));
}

TEST_F(Names, OfTheProgramCountInAnyCase) {
  std::filesystem::copy_file(HUFF_PROGRAM_DIR "/huff.exe", "HuffCat.EXE");
  put("a.huf", data_of(huff("", data_of("hello")).out));
  EXPECT_THAT(Child("a.huf", {".\\HuffCat.EXE"}).finish(), prints("hello"));
}

class Wildcards : public InFolder {
 protected:
  void SetUp() override {
    InFolder::SetUp();
    std::filesystem::create_directory("d1");
    std::filesystem::create_directory("d2");
    for (const std::string name : {"b.txt", "a.TXT", "ab.txt", "c.txtx", "plain", "d1/x.log", "d2/x.log", "d2/y.log"}) {
      put(name, data_of(name + ' '));
    }
  }

  /// The contents of the files that the operands stand for.
  static std::string taken_by(const std::string& operands) { return huff("-dc --pass-through " + operands).out; }
};

TEST_F(Wildcards, StandForFilesInOrderAndInAnyCase) {
  EXPECT_EQ(taken_by("*.txt"), "a.TXT ab.txt b.txt ");
  EXPECT_EQ(taken_by("?.txt *a*n"), "a.TXT b.txt plain ");
  EXPECT_EQ(taken_by("d?\\x.* d2/*"), "d1/x.log d2/x.log d2/x.log d2/y.log ");
  EXPECT_THAT(taken_by("*.*"), HasSubstr("plain"));
  EXPECT_THAT(huff("analyze --json d1\\*"), prints(HasSubstr("x.log")));
}

TEST_F(Wildcards, ThatMatchNothingAreAnError) {
  EXPECT_THAT(huff("*.none"), fails(1, "*.none: cannot open: No such file"));
}

TEST_F(Wildcards, NeverBecomeOptionsOrTheirValues) {
  put("--rm", data_of("rm "));
  put("-", data_of("dash "));
  EXPECT_THAT(huff("?-rm plain"), is_silent());
  EXPECT_EQ(taken_by("plain ?"), "plain dash ");
  EXPECT_THAT(huff("-f plain -o b.*"), fails(1, "b.*: cannot create"));
  EXPECT_EQ(get("b.txt"), data_of("b.txt "));
}

TEST_F(Wildcards, CountAsSeveralInputs) {
  EXPECT_THAT(huff("--rm *.txt -o all"), fails(2, "several inputs"));
  EXPECT_THAT(huff("*.txt -o all"), is_silent());
  EXPECT_THAT(huff("-dc all"), prints("a.TXT ab.txt b.txt "));
}

}  // namespace
}  // namespace huff::test
