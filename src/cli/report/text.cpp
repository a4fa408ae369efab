#include "cli/report/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <bit>
#include <charconv>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "cli/system/unicode.hpp"

namespace huff::cli {
namespace {

bool needs_escape(char32_t c) {
  const bool is_control = c < 0x20 || (c >= 0x7F && c <= 0x9F);
  const bool breaks_or_reorders =
      c == 0x200E || c == 0x200F || (c >= 0x2028 && c <= 0x202E) || (c >= 0x2066 && c <= 0x2069);
  const bool is_banned_from_xml = c == 0xFFFE || c == 0xFFFF;
  return is_control || breaks_or_reorders || is_banned_from_xml;
}

bool is_plain_ascii(std::string_view text) {
  return std::ranges::all_of(text, [](char c) { return c >= ' ' && c <= '~'; });
}

std::string escape(char32_t c) {
  if (c == '\n') return "\\n";
  if (c == '\r') return "\\r";
  if (c == '\t') return "\\t";
  return c < 0x80 ? fmt::format("\\x{:02x}", std::uint32_t{c}) : fmt::format("\\u{:04x}", std::uint32_t{c});
}

/// Three significant digits, in the largest unit that keeps the number under 1,000.
std::string scaled(double value, double step, const std::array<const char*, 6>& units) {
  std::size_t unit = 0;
  for (; value >= 999.5 && unit + 1 < units.size(); ++unit) value /= step;
  const int decimals = unit == 0 ? 0 : static_cast<int>(value < 99.95) + static_cast<int>(value < 9.995);
  return fmt::format("{:.{}f} {}", value, decimals, units[unit]);
}

}  // namespace

std::optional<Character> first_character(std::string_view text) {
  if (text.empty()) return std::nullopt;
  const auto lead = static_cast<std::uint8_t>(text[0]);
  const auto size = static_cast<std::size_t>(std::countl_one(lead));
  if (size == 0) return Character{lead, 1};
  if (size == 1 || size > 4 || size > text.size()) return std::nullopt;

  char32_t c = lead & (0x7FU >> size);
  for (const char byte : text.substr(1, size - 1)) {
    if ((byte & 0xC0) != 0x80) return std::nullopt;
    c = c << 6 | static_cast<char32_t>(byte & 0x3F);
  }
  constexpr std::array<char32_t, 5> kSmallest{0, 0, 0x80, 0x800, 0x10000};
  if (c < kSmallest[size] || c > 0x10FFFF || (c >= 0xD800 && c <= 0xDFFF)) return std::nullopt;
  return Character{c, size};
}

std::vector<std::string_view> characters(std::string_view text) {
  std::vector<std::string_view> all;
  for (; !text.empty(); text.remove_prefix(all.back().size())) {
    all.push_back(text.substr(0, first_character(text).value_or(Character{0, 1}).size));
  }
  return all;
}

std::string printable(std::string_view text) {
  if (is_plain_ascii(text)) return std::string(text);
  std::string result;
  while (!text.empty()) {
    const std::optional<Character> next = first_character(text);
    if (!next) {
      result += fmt::format("\\x{:02x}", static_cast<std::uint8_t>(text[0]));
    } else if (needs_escape(next->code_point)) {
      result += escape(next->code_point);
    } else {
      result += text.substr(0, next->size);
    }
    text.remove_prefix(next ? next->size : 1);
  }
  return result;
}

std::size_t display_width(std::string_view text) {
  if (is_plain_ascii(text)) return text.size();
  std::size_t width = 0;
  while (const std::optional<Character> next = first_character(text)) {
    width += character_width(next->code_point);
    text.remove_prefix(next->size);
  }
  return width;
}

std::string shortened(std::string_view text, std::size_t width) {
  std::size_t left = display_width(text);
  if (left <= width) return std::string(text);
  const std::string dots(std::min<std::size_t>(width, 3), '.');
  while (left + dots.size() > width) {
    const Character next = first_character(text).value();
    left -= character_width(next.code_point);
    text.remove_prefix(next.size);
  }
  return dots + std::string(text);
}

std::string symbol_text(std::string_view symbol) {
  const bool needs_quotes = symbol.empty() || symbol.front() == ' ' || symbol.back() == ' ';
  return needs_quotes ? "'" + printable(symbol) + "'" : printable(symbol);
}

std::string excerpt(std::string_view text) {
  constexpr std::size_t kCharacters = 40;
  const std::vector<std::string_view> start = characters(text.substr(0, 4 * (kCharacters + 1)));
  if (start.size() <= kCharacters) return "'" + printable(text) + "'";
  return "'" + printable({text.data(), start[kCharacters].data()}) + "...'";
}

std::vector<std::string_view> split(std::string_view text, char separator) {
  std::vector<std::string_view> parts;
  for (std::size_t end = 0; (end = text.find(separator)) != std::string_view::npos; text.remove_prefix(end + 1)) {
    parts.push_back(text.substr(0, end));
  }
  parts.push_back(text);
  return parts;
}

std::string decimal(std::optional<double> value, int places) {
  if (!value) return "-";
  std::array<char, 400> digits;  // Enough for the largest double.
  const std::string text(
      digits.data(),
      std::to_chars(digits.data(), digits.data() + digits.size(), *value, std::chars_format::fixed, places).ptr);
  return text.starts_with('-') && text.find_first_not_of("-0.") == std::string::npos ? text.substr(1) : text;
}

std::string counted(std::uint64_t number, std::string_view noun) {
  return fmt::format("{} {}{}", grouped(number), noun, number == 1 ? "" : "s");
}

std::string grouped(std::uint64_t number) { return fmt::format("{}", fmt::group_digits(number)); }

std::string size_text(std::uint64_t bytes) {
  return scaled(static_cast<double>(bytes), 1024, {"B", "KiB", "MiB", "GiB", "TiB", "PiB"});
}

std::string speed_text(std::uint64_t bytes, double seconds) {
  if (seconds <= 0) return "-";
  return scaled(static_cast<double>(bytes) / seconds, 1000, {"B/s", "kB/s", "MB/s", "GB/s", "TB/s", "PB/s"});
}

std::string percent_text(std::uint64_t part, std::uint64_t whole) {
  return whole == 0 ? "-" : fmt::format("{:.2f}%", 100 * static_cast<double>(part) / static_cast<double>(whole));
}

}  // namespace huff::cli
