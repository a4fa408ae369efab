#include <cwchar>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "cli/system/windows/calls.hpp"
#include "program/dispatch.hpp"

// Some builds of mingw-w64 would expand wildcards in every argument, also in the values of options.
extern "C" {
int _dowildcard = 0;  // NOLINT(*-avoid-non-const-global-variables)
}

int wmain(int argc, wchar_t** argv) {
  // The program's name decides what it does, and Windows finds UNHUFF.EXE for unhuff.
  if (argc > 0) _wcslwr(argv[0]);
  std::vector<std::string> words;
  for (const wchar_t* word : std::span(argv, argv + argc)) words.push_back(huff::cli::windows::to_utf8(word));
  if (argc > 0 && words[0].ends_with(".exe")) words[0].erase(words[0].rfind('.'));
  return huff::cli::run(std::move(words));
}
