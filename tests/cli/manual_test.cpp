// The man page and the completions are written by hand, so these tests keep them in step with --help.
#include <array>
#include <sstream>
#include <string>
#include <vector>

#include "support/shell.hpp"

namespace huff::test {
namespace {

class Manual : public InShell {
 protected:
  static std::vector<std::string> lines_of(const std::string& script) {
    std::istringstream out(sh(script).out);
    std::vector<std::string> lines;
    for (std::string line; std::getline(out, line);) lines.push_back(line);
    return lines;
  }

  /// The long options that a command's help names, but for --help itself.
  static std::vector<std::string> options_of(const std::string& command) {
    return lines_of("huff " + command + " --help | grep -o -- '--[a-z][a-z-]*' | grep -v help | sort -u");
  }

  /// What each shell offers for the last of these words.
  static std::vector<std::string> in_bash(const std::string& words) {
    return lines_of("source " + kFolder + "huff.bash; COMP_WORDS=(huff " + words +
                    R"sh(); COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); set +e; _huff; printf '%s\n' "${COMPREPLY[@]}")sh");
  }

  static inline const std::string kFolder = HUFF_SOURCE_DIR "/src/cli/completions/";
  static constexpr std::array kCommands{
      "compress", "block",   "rle",        "planes",      "test",        "decompress", "list",         "analyze",
      "compare",  "channel", "code build", "code encode", "code decode", "code check", "code lengths", "code runs"};
};

TEST_F(Manual, NamesEveryOptionOfEveryCommand) {
  const std::string page = sh("tr -d '\\\\' < " HUFF_SOURCE_DIR "/docs/huff.1").out;
  const std::string zsh = read_file(kFolder + "huff.zsh");
  const std::string fish = read_file(kFolder + "huff.fish");
  for (const std::string command : kCommands) {
    const std::vector<std::string> options = options_of(command);
    ASSERT_FALSE(options.empty()) << command;
    EXPECT_THAT(in_bash(command + " --"), testing::IsSupersetOf(options)) << command;
    for (const std::string& option : options) {
      EXPECT_TRUE(page.find(option) != std::string::npos && zsh.find(option) != std::string::npos &&
                  fish.find("-l " + option.substr(2)) != std::string::npos)
          << option;
    }
  }
}

TEST_F(Manual, CompletesCommandsValuesAndCompressedFilesInBash) {
  put("plain");
  put("plain two.huf");
  EXPECT_THAT(in_bash("pla"), testing::UnorderedElementsAre("planes", "plain", "plain two.huf"));
  EXPECT_THAT(in_bash("-d pla"), ElementsAre("plain two.huf"));
  EXPECT_THAT(in_bash("-d --patch-from pla"), ElementsAre("")) << "Nothing is offered, so bash completes any file.";
  EXPECT_THAT(in_bash("--method planes --w"), ElementsAre("--width"));
  EXPECT_THAT(in_bash("planes --l"), testing::UnorderedElementsAre("--list", "--length"));
  EXPECT_THAT(in_bash("-v -T 2 planes --w"), ElementsAre("--width"));
  EXPECT_THAT(in_bash("planes --width = 4"), ElementsAre("4"));
  EXPECT_THAT(in_bash("help li"), ElementsAre("list"));
  EXPECT_THAT(in_bash("code ch"), ElementsAre("check"));
  EXPECT_THAT(in_bash("planes --width ''"), ElementsAre("1", "2", "4", "8"));
}

}  // namespace
}  // namespace huff::test
