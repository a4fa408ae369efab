// The code in docs/library.md comes from files that are run: the examples by ctest, and their builds by .ci/install.
#include <gmock/gmock.h>

#include <filesystem>
#include <istream>
#include <sstream>
#include <string>

#include "support/data.hpp"

namespace huff::test {
namespace {

/// The lines up to the next fence or the end, without their indentation.
std::string unindented_code(std::istream& text) {
  std::string code = "\n";
  for (std::string line; std::getline(text, line) && line != "```";) {
    code += line.erase(0, line.find_first_not_of(' ')) + '\n';
  }
  return code;
}

TEST(LibraryPage, ShowsOnlyCodeThatIsRun) {
  std::string sources = read_file(HUFF_SOURCE_DIR "/.ci/install");
  for (const auto& file : std::filesystem::directory_iterator(HUFF_SOURCE_DIR "/docs/example")) {
    if (file.is_regular_file()) sources += read_file(file.path().string());
  }
  std::istringstream all_sources(sources);
  const std::string code = unindented_code(all_sources);

  std::istringstream page(read_file(HUFF_SOURCE_DIR "/docs/library.md"));
  int excerpts = 0;
  for (std::string line; std::getline(page, line);) {
    if (!line.starts_with("```")) continue;
    const std::string excerpt = unindented_code(page);
    EXPECT_NE(code.find(excerpt), std::string::npos) << excerpt;
    ++excerpts;
  }
  EXPECT_GT(excerpts, 0);
}

}  // namespace
}  // namespace huff::test
