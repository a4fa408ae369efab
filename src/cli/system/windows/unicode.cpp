#include "cli/system/unicode.hpp"

#include <fmt/format.h>
#include <windows.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <charconv>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "cli/system/windows/calls.hpp"

namespace huff::cli {
namespace {

constexpr char32_t kFirstPair = 0x10000;

void append_utf16(std::wstring& text, char32_t c) {
  if (c >= kFirstPair) text += static_cast<wchar_t>(HIGH_SURROGATE_START + ((c - kFirstPair) >> 10));
  text += static_cast<wchar_t>(c < kFirstPair ? c : LOW_SURROGATE_START + (c & 0x3FF));
}

/// Windows has no code page for UTF-16 or UTF-32. `unit` is the bytes in a code unit.
Converted from_code_units(std::string_view bytes, std::size_t unit, std::string_view order) {
  const auto unit_at = [&](std::size_t at, bool big_endian) {
    char32_t value = 0;
    for (std::size_t i = 0; i < unit; ++i)
      value = value << 8 | static_cast<std::uint8_t>(bytes[at + (big_endian ? i : unit - 1 - i)]);
    return value;
  };
  const bool is_big_endian = order == "BE" || (order.empty() && bytes.size() >= unit && unit_at(0, true) == 0xFEFF);
  std::wstring text;
  std::size_t at = 0;
  while (at + unit <= bytes.size()) {
    char32_t c = unit_at(at, is_big_endian);
    const char32_t next = unit == 2 && at + 4 <= bytes.size() ? unit_at(at + 2, is_big_endian) : 0;
    const bool is_pair = IS_HIGH_SURROGATE(c) && IS_LOW_SURROGATE(next);
    if (is_pair) c = kFirstPair + ((c & 0x3FF) << 10 | (next & 0x3FF));
    if (c > 0x10FFFF || IS_HIGH_SURROGATE(c) || IS_LOW_SURROGATE(c)) break;
    append_utf16(text, c);
    at += is_pair ? 4 : unit;
  }
  return {windows::to_utf8(text), at == bytes.size()};
}

/// `name` is one of iconv's, in capitals and without punctuation.
std::optional<UINT> code_page_named(std::string_view name) {
  static constexpr std::array<std::pair<std::string_view, UINT>, 17> kNames{{{"UTF8", CP_UTF8},
                                                                             {"ASCII", 20127},
                                                                             {"USASCII", 20127},
                                                                             {"LATIN1", 28591},
                                                                             {"LATIN2", 28592},
                                                                             {"LATIN9", 28605},
                                                                             {"KOI8R", 20866},
                                                                             {"KOI8U", 21866},
                                                                             {"MACINTOSH", 10000},
                                                                             {"SHIFTJIS", 932},
                                                                             {"SJIS", 932},
                                                                             {"EUCJP", 20932},
                                                                             {"EUCKR", 949},
                                                                             {"GBK", 936},
                                                                             {"GB2312", 936},
                                                                             {"GB18030", 54936},
                                                                             {"BIG5", 950}}};
  for (const auto& [known, page] : kNames) {
    if (name == known) return page;
  }
  // These are followed by a number, which counts from the second.
  static constexpr std::array<std::pair<std::string_view, UINT>, 4> kFamilies{
      {{"WINDOWS", 0}, {"CP", 0}, {"IBM", 0}, {"ISO8859", 28590}}};
  for (const auto& [family, first] : kFamilies) {
    if (!name.starts_with(family)) continue;
    const char* end = name.data() + name.size();
    UINT number = 0;
    if (std::from_chars(name.data() + family.size(), end, number).ptr == end && number > 0) return first + number;
  }
  return std::nullopt;
}

std::optional<std::wstring> from_code_page(std::string_view bytes, UINT page) {
  const int size = static_cast<int>(bytes.size());
  std::wstring text(bytes.size(), L'\0');
  const auto convert = [&](DWORD flags) {
    return MultiByteToWideChar(page, flags, bytes.data(), size, text.data(), size);
  };
  int count = convert(MB_ERR_INVALID_CHARS);
  // Some code pages, such as UTF-7 and those of ISO 2022, take no flag, and so cannot report an invalid byte.
  if (count == 0 && GetLastError() == ERROR_INVALID_FLAGS) count = convert(0);
  text.resize(static_cast<std::size_t>(count));
  return text.empty() && size > 0 ? std::nullopt : std::optional(text);
}

/// Windows does not say where it failed, so this goes line by line. No character of a code page holds a line feed.
Converted from_lines(std::string_view bytes, UINT page) {
  std::wstring text;
  while (!bytes.empty()) {
    const std::string_view line = bytes.substr(0, std::min(bytes.find('\n'), bytes.size() - 1) + 1);
    const std::optional<std::wstring> converted = from_code_page(line, page);
    if (!converted) break;
    text += *converted;
    bytes.remove_prefix(line.size());
  }
  return {windows::to_utf8(text), bytes.empty()};
}

}  // namespace

// Windows knows the combining marks, and fmt the characters that take two columns: it pads those with nothing.
std::size_t character_width(char32_t c) {
  if (c < 0x300) return 1;
  std::wstring text;
  append_utf16(text, c);
  WORD kind = 0;
  if (GetStringTypeW(CT_CTYPE3, text.data(), 1, &kind) && (kind & C3_NONSPACING) != 0) return 0;
  return fmt::format("{:2}", windows::to_utf8(text)).ends_with(' ') ? 1 : 2;
}

// NOLINTNEXTLINE(performance-unnecessary-value-param): iconv needs a copy.
std::optional<Converted> convert_to_utf8(std::string bytes, const std::string& encoding) {
  std::string name;
  for (const char c : encoding) {
    if (c != '-' && c != '_') name += static_cast<char>(std::toupper(static_cast<unsigned char>(c)));
  }
  for (const std::string order : {"", "LE", "BE"}) {
    if (name == "UTF16" + order) return from_code_units(bytes, 2, order);
    if (name == "UTF32" + order) return from_code_units(bytes, 4, order);
  }
  const std::optional<UINT> page = code_page_named(name);
  if (!page || !IsValidCodePage(*page)) return std::nullopt;
  return from_lines(bytes, *page);
}

}  // namespace huff::cli
