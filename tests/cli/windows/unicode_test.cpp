#include "cli/system/unicode.hpp"

#include <gtest/gtest.h>

#include <optional>
#include <string>

namespace huff::test {
namespace {

using namespace std::string_literals;

std::string converted(const std::string& bytes, const std::string& encoding) {
  const std::optional<cli::Converted> result = cli::convert_to_utf8(bytes, encoding);
  return result ? result->text + (result->is_whole ? "" : "<invalid>") : "<unknown>";
}

TEST(Encodings, GoByIconvsNames) {
  EXPECT_EQ(converted("\x80\xF6", "Windows-1252"), "€ö");
  EXPECT_EQ(converted("\xA4", "iso-8859-15"), "€");
  EXPECT_EQ(converted("\x94", "CP850"), "ö");
  EXPECT_EQ(converted("\x93\xFA", "Shift_JIS"), "日");
  EXPECT_EQ(converted("\x3D\xD8\x00\xDE"
                      "a\0"s,
                      "UTF-16LE"),
            "😀a");
  EXPECT_EQ(converted("\0\x01\xF6\x00"s, "utf-32be"), "😀");
  for (const char* name : {"", "CP", "CP99999", "CP850x", "klingon"})
    EXPECT_EQ(converted("", name), "<unknown>") << name;
}

TEST(Encodings, IncludeThoseThatCannotReportAnInvalidByte) { EXPECT_EQ(converted("+ZeU-\n", "CP65000"), "日\n"); }

TEST(Encodings, StopAtTheLineOfAnInvalidByte) {
  EXPECT_EQ(converted("a\nb\xFF\nc", "UTF-8"), "a\n<invalid>");
  EXPECT_EQ(converted("a\0\x3D\xD8"
                      "b\0"s,
                      "UTF-16LE"),
            "a<invalid>");
  EXPECT_EQ(converted("a\0b"s, "UTF-16LE"), "a<invalid>");
}

TEST(Characters, TakeNoneOneOrTwoColumns) {
  EXPECT_EQ(cli::character_width(U'\u0301'), 0);
  EXPECT_EQ(cli::character_width(U'Ж'), 1);
  EXPECT_EQ(cli::character_width(U'日'), 2);
  EXPECT_EQ(cli::character_width(U'😀'), 2);
}

}  // namespace
}  // namespace huff::test
