#include "cli/system/unicode.hpp"

#include <iconv.h>

#include <clocale>
#include <cstdint>
#include <cwchar>
#include <memory>
#include <optional>
#include <string>
#include <type_traits>
#include <utility>

#ifdef __APPLE__
#include <xlocale.h>
#endif

namespace huff::cli {

std::size_t character_width(char32_t c) {
  if (c < 0x300) return 1;
  static const locale_t kUnicode = [] {
    const locale_t usual = newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
    return usual != nullptr ? usual : newlocale(LC_CTYPE_MASK, "en_US.UTF-8", nullptr);  // macOS may have only this.
  }();
  const locale_t before = uselocale(kUnicode);
  const int width = wcwidth(static_cast<wchar_t>(c));
  uselocale(before);
  return width < 0 ? 1 : static_cast<std::size_t>(width);
}

std::optional<Converted> convert_to_utf8(std::string bytes, const std::string& encoding) {
  iconv_t opened = iconv_open("UTF-8", encoding.c_str());
  if (reinterpret_cast<std::intptr_t>(opened) == -1) return std::nullopt;
  const std::unique_ptr<std::remove_pointer_t<iconv_t>, int (*)(iconv_t)> converter(opened, iconv_close);
  std::string text(4 * bytes.size(), '\0');
  char* in = bytes.data();
  char* out = text.data();
  std::size_t in_left = bytes.size();
  std::size_t out_left = text.size();
  iconv(converter.get(), &in, &in_left, &out, &out_left);
  iconv(converter.get(), nullptr, nullptr, &out, &out_left);  // Some hold a letter back, in case an accent follows.
  text.resize(text.size() - out_left);
  return Converted{std::move(text), in_left == 0};
}

}  // namespace huff::cli
