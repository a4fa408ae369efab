// The ways in which programs spell times, addresses and floats. Each is written with the C library, not with huff's
// code.
#pragma once

#include <array>
#include <charconv>
#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <ctime>
#include <iomanip>
#include <sstream>
#include <string>
#include <string_view>
#include <vector>

#include "support/data.hpp"

namespace huff::test {

template <class... Values>
std::string printed(const char* format, Values... values) {
  std::array<char, 400> text{};
  // NOLINTNEXTLINE(cppcoreguidelines-pro-type-vararg)
  return {text.data(), static_cast<std::size_t>(std::snprintf(text.data(), text.size(), format, values...))};
}

/// So many seconds after a day in February 2024, by a format of strftime.
inline std::string clock_text(const char* format, std::uint64_t seconds) {
  const auto time = static_cast<std::time_t>(1'708'900'000 + seconds % 400'000'000);
  std::ostringstream out;
  out << std::put_time(std::gmtime(&time), format);  // NOLINT(concurrency-mt-unsafe)
  return out.str();
}

inline std::string shortest_text(double value) {
  std::array<char, 32> text{};
  return {text.data(), std::to_chars(text.data(), text.data() + text.size(), value).ptr};
}

struct Spelling {
  const char* name;
  std::string (*of)(std::uint64_t number);  ///< Numbers that are near each other stand for values that are.
  double extra_bits = 0;                    ///< What the spelling itself says beside its number.
};

inline const std::vector<Spelling>& every_spelling() {
  using N = std::uint64_t;
  using Long = unsigned long long;  // NOLINT(google-runtime-int): printf asks for it.
  static const std::vector<Spelling> kAll{
      {"iso", [](N n) { return clock_text("%Y-%m-%dT%H:%M:%SZ", n); }},
      {"sql", [](N n) { return clock_text("%Y-%m-%d %H:%M:%S", n / 1000) + printed(".%03llu", Long{n % 1000}); }},
      {"nanoseconds",
       [](N n) {
         return clock_text("%Y-%m-%dT%H:%M:%S", n / 1'000'000'000) + printed(".%09llu+02:00", Long{n % 1'000'000'000});
       }},
      {"trimmed",
       [](N n) {
         const std::string fraction = printed("%.3g", static_cast<double>(n % 1000) / 1000).substr(1);
         return clock_text("%Y-%m-%dT%H:%M:%S", n / 1000) + fraction + "Z";
       }},
      {"zones",
       [](N n) {
         return n % 2 == 0 ? clock_text("%Y-%m-%dT%H:%M:%S+05:30", n + 19800)
                           : clock_text("%Y-%m-%dT%H:%M:%S+00:00", n);
       },
       1},
      {"syslog",
       [](N n) {
         std::string text = clock_text("%b %d %H:%M:%S", n);  // Windows lacks %e.
         return text[4] == '0' ? text.replace(4, 1, " ") : text;
       }},
      {"web", [](N n) { return clock_text("[%d/%b/%Y:%H:%M:%S -0700]", n); }},
      {"mail", [](N n) { return clock_text("%a %d %b %Y %H:%M:%S +0100", 60 * n); }},
      {"names", [](N n) { return clock_text("%A %d %B %Y %I:%M %p", 60 * n); }},
      {"month_first", [](N n) { return clock_text("%m/%d/%y %H:%M", 60 * n); }},
      {"day_first", [](N n) { return clock_text("%d.%m.%Y %H:%M", 60 * n); }},
      {"ipv4",
       [](N n) { return printed("10.%llu.%llu.%llu", Long{n >> 16 & 255}, Long{n >> 8 & 255}, Long{n & 255}); }},
      {"ipv6", [](N n) { return printed("2001:db8:%llx:%llx::1", Long{n >> 16 & 0xFFFF} + 1, Long{n & 0xFFFF}); }},
      {"mac",
       [](N n) {
         return printed("00:1B:44:%02llX:%02llX:%02llX", Long{n >> 16 & 255}, Long{n >> 8 & 255}, Long{n & 255});
       }},
      {"pointer", [](N n) { return printed("0x%llx", Long{0x7F3A'0000'0000 + 16 * n}); }},
      {"uuid",
       [](N n) {
         return printed("%08llx-%04llx-7%03llx-8abc-0123456789ab", Long{0x018F'0000 + (n >> 28)},
                        Long{n >> 12 & 0xFFFF}, Long{n & 0xFFF});
       }},
      {"wide", [](N n) { return "-" + std::to_string(9'100'000'000'000'000'000U + n); }},
      {"exponent", [](N n) { return printed("%.8e", static_cast<double>(n) / 1000); }},
      {"savetxt", [](N n) { return printed("%.18e", static_cast<double>(n) / 100); }},
      {"fifteen_places", [](N n) { return printed("%.15f", static_cast<double>(n) / 100); }},
      {"seventeen_digits", [](N n) { return printed("%.17g", static_cast<double>(n) / 1000); }},
      {"float_with_f",
       [](N n) { return printed("%f", static_cast<double>(static_cast<float>(static_cast<double>(n) / 100))); }},
      {"float_as_double", [](N n) { return shortest_text(static_cast<float>(static_cast<double>(n) / 100)); }},
      {"product", [](N n) { return shortest_text(static_cast<double>(n) * 0.001); }, 0.8},
  };
  return kAll;
}

inline Data table_of_every_spelling(std::size_t rows) {
  Random random(rows);
  std::string text;
  for (std::uint64_t number = 1000; rows-- > 0; number += 1 + random() % 256) {
    for (const Spelling& one : every_spelling())
      text += one.of(number) + (&one == &every_spelling().back() ? "\n" : "\t");
  }
  return data_of(text);
}

/// Each byte becomes a unit.
inline Data as_utf16(const Data& text, bool is_big_endian) {
  Data units(2 * text.size());
  for (std::size_t i = 0; i < text.size(); ++i) units[2 * i + (is_big_endian ? 1 : 0)] = text[i];
  return units;
}

}  // namespace huff::test
