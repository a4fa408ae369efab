#include "cli/system/process.hpp"

#include <windows.h>

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <system_error>
#include <vector>

#include "cli/system/file_system.hpp"
#include "cli/system/paths.hpp"
#include "cli/system/windows/calls.hpp"

namespace huff::cli {
namespace {

/// Windows' own search also tries the short 8.3 names, and so would take a.hufx for *.huf.
bool matches(std::wstring_view pattern, std::wstring_view name) {
  const auto fits = [](wchar_t wanted, wchar_t c) {
    return wanted == L'?' || CompareStringOrdinal(&wanted, 1, &c, 1, TRUE) == CSTR_EQUAL;
  };
  std::size_t in_pattern = 0;
  std::size_t after_star = std::wstring_view::npos;
  std::size_t star_end = 0;  // Where in the name the text that the last star stands for ends.
  for (std::size_t in_name = 0; in_name < name.size();) {
    if (in_pattern < pattern.size() && pattern[in_pattern] == L'*') {
      after_star = ++in_pattern;
      star_end = in_name;
    } else if (in_pattern < pattern.size() && fits(pattern[in_pattern], name[in_name])) {
      in_name += pattern[in_pattern++] == L'?' && IS_HIGH_SURROGATE(name[in_name]) ? 2U : 1U;
    } else if (after_star != std::wstring_view::npos) {
      in_pattern = after_star;
      in_name = ++star_end;
    } else {
      return false;
    }
  }
  return pattern.find_first_not_of(L'*', in_pattern) == std::wstring_view::npos;
}

/// Adds the files that match `path`, whose first `known` characters are no pattern.
// NOLINTNEXTLINE(misc-no-recursion): once for each name of the path.
void add_matches(const std::string& path, std::size_t known, std::vector<std::string>& files) {
  const std::size_t wildcard = path.find_first_of("*?", known);
  if (wildcard == std::string::npos) {
    // As in cmd, a wildcard takes no hidden file.
    const DWORD attributes = GetFileAttributesW(windows::native_path(path).c_str());
    if (attributes != INVALID_FILE_ATTRIBUTES && (attributes & FILE_ATTRIBUTE_HIDDEN) == 0) {
      files.push_back(path == "-" ? joined(".", path) : path);
    }
    return;
  }
  const std::string folder = path.substr(0, name_start(std::string_view(path).substr(0, wildcard)));
  const std::size_t end = std::min(path.find_first_of(path_separators(), wildcard), path.size());
  const std::string given = path.substr(folder.size(), end - folder.size());
  const std::wstring pattern = windows::to_utf16(given == "*.*" ? "*" : given);

  std::error_code ignored;  // A pattern that matches nothing stays as it is, and opening it gives the error.
  std::vector<FolderEntry> entries = list_folder(folder, ignored);
  std::ranges::sort(entries, {}, &FolderEntry::name);
  for (const FolderEntry& entry : entries) {
    if (!matches(pattern, windows::to_utf16(entry.name))) continue;
    add_matches(folder + entry.name + path.substr(end), folder.size() + entry.name.size(), files);
  }
}

}  // namespace

void prepare_process() {
  SetErrorMode(SEM_FAILCRITICALERRORS);  // A drive without a disk must give an error, and not a dialog.
  windows::handle_console_events();
}

std::vector<std::string> with_wildcards_expanded(const std::vector<std::string>& operands) {
  std::vector<std::string> files;
  for (const std::string& operand : operands) {
    const std::size_t before = files.size();
    const std::size_t known = operand.starts_with(R"(\\?\)") ? 4 : 0;
    if (operand.find_first_of("*?", known) != std::string::npos) add_matches(operand, known, files);
    if (files.size() == before) files.push_back(operand);
  }
  return files;
}

}  // namespace huff::cli
