#include "workbench/tables/encoding.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "cli/report/text.hpp"
#include "cli/system/unicode.hpp"
#include "workbench/tables/bad_table.hpp"

namespace huff::cli {
namespace {

using namespace std::string_view_literals;

constexpr const char* kGuess = "Windows-1252";
constexpr const char* kAdvice = "name its encoding with --encoding";

std::size_t line_after(std::string_view text) { return 1 + static_cast<std::size_t>(std::ranges::count(text, '\n')); }

struct Utf8Census {
  std::size_t wide_characters = 0;
  std::size_t stray_bytes = 0;
  std::size_t first_stray = std::string_view::npos;

  explicit Utf8Census(std::string_view text) {
    for (std::size_t i = 0; i < text.size(); ++i) {
      if ((text[i] & 0x80) == 0) continue;
      if (const std::optional<Character> next = first_character(text.substr(i))) {
        ++wide_characters;
        i += next->size - 1;
      } else if (stray_bytes++ == 0) {
        first_stray = i;
      }
    }
  }
};

std::string encoding_of(std::string_view bytes) {
  static constexpr std::array kMarks{std::pair{"\xEF\xBB\xBF"sv, "UTF-8"}, std::pair{"\xFF\xFE\0\0"sv, "UTF-32LE"},
                                     std::pair{"\0\0\xFE\xFF"sv, "UTF-32BE"}, std::pair{"\xFF\xFE"sv, "UTF-16LE"},
                                     std::pair{"\xFE\xFF"sv, "UTF-16BE"}};
  for (const auto& [mark, encoding] : kMarks) {
    if (bytes.starts_with(mark)) return encoding;
  }
  // Digits, separators and line ends give UTF-16 away by their zero bytes.
  std::array<std::size_t, 2> zeros{};
  for (std::size_t i = 0; i < bytes.size(); ++i) zeros[i % 2] += bytes[i] == '\0';
  if (std::max(zeros[0], zeros[1]) > 4 * std::min(zeros[0], zeros[1]) + bytes.size() / 16)
    return zeros[1] > zeros[0] ? "UTF-16LE" : "UTF-16BE";

  const Utf8Census census(bytes);  // Windows-1252 hardly ever passes for UTF-8.
  return census.wide_characters >= census.stray_bytes ? "UTF-8" : kGuess;
}

std::string to_utf8(std::string bytes, const std::string& encoding) {
  std::optional<Converted> converted = convert_to_utf8(std::move(bytes), encoding);
  if (!converted) throw BadTable(0, "this system cannot read " + encoding + "; save it as UTF-8");
  if (!converted->is_whole)
    throw BadTable(line_after(converted->text), "this is not valid " + encoding + "; " + kAdvice);
  return std::move(converted->text);
}

}  // namespace

DecodedText decode_text(std::string bytes, const std::optional<std::string>& encoding) {
  if (bytes.starts_with("PK\x03\x04") || bytes.starts_with("\xD0\xCF\x11\xE0"))
    throw BadTable(0, "it is a workbook or an archive; save the table as CSV");
  const std::string used = encoding ? *encoding : encoding_of(bytes);
  std::string text = !encoding && used == "UTF-8" ? std::move(bytes) : to_utf8(std::move(bytes), used);
  if (text.starts_with("\xEF\xBB\xBF")) text.erase(0, 3);

  std::size_t size = 0;
  bool after_return = false;
  for (const char c : text) {
    if (c != '\n' || !after_return) text[size++] = c == '\r' ? '\n' : c;
    after_return = c == '\r';
  }
  text.resize(size);

  const std::size_t end = std::min(text.find('\0'), Utf8Census(text).first_stray);
  if (end == std::string::npos) {
    if (encoding || used != kGuess) return {std::move(text), std::nullopt};
    return {std::move(text), "it is not Unicode, and is taken for " + used + "; if that is wrong, " + kAdvice};
  }
  throw BadTable(line_after(std::string_view(text).substr(0, end)),
                 text[end] == '\0' ? "a zero byte: this is not text"
                                   : "this is not UTF-8, though the rest of the file is; " + std::string(kAdvice));
}

}  // namespace huff::cli
