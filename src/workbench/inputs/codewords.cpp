#include "workbench/inputs/codewords.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cstddef>
#include <set>
#include <string>
#include <string_view>

#include "cli/files/input_file.hpp"
#include "cli/report/text.hpp"
#include "cli/system/streams.hpp"
#include "codes/codewords.hpp"

namespace huff::cli {

std::size_t parse_radix(const std::string& text) {
  return static_cast<std::size_t>(parse_number(text, "--radix", 2, static_cast<int>(codes::kDigits.size())));
}

void check_words(const Words& words, const std::string& what) {
  constexpr std::size_t kMaxWords = 4096;
  constexpr std::size_t kMaxWordBytes = 256;
  if (words.size() > kMaxWords) throw UsageError("there is a limit of " + counted(kMaxWords, what));
  for (const std::string& word : words) {
    if (word.empty()) throw UsageError("a " + what + " is empty");
    if (word.size() > kMaxWordBytes)
      throw UsageError("the " + what + " " + excerpt(word) + " passes the limit of " + counted(kMaxWordBytes, "byte"));
  }
}

NamedCode parse_code(std::string_view list) {
  NamedCode code;
  std::set<std::string_view> seen;
  while (!list.empty()) {
    if (list.starts_with(' ') && !list.starts_with(" =")) list.remove_prefix(1);  // As in "A=0, B=1".
    const std::size_t equals = list.find('=', 1);
    const std::string_view symbol = list.substr(0, equals);
    if (equals == std::string_view::npos || symbol.find(',', 1) != std::string_view::npos) {
      throw UsageError(excerpt(list.substr(0, list.find(',', 1))) + " in --code is not SYMBOL=CODEWORD");
    }
    if (!seen.insert(symbol).second) throw UsageError("the symbol " + excerpt(symbol) + " is repeated in --code");
    const std::size_t end = std::min(list.size(), list.find(',', equals));
    const std::string_view codeword = list.substr(equals + 1, end - equals - 1);
    if (codeword.find('=') != std::string_view::npos)
      throw UsageError("a comma is missing in " + excerpt(list.substr(0, end)));
    code.symbols.emplace_back(symbol);
    code.codewords.emplace_back(codeword);
    list.remove_prefix(std::min(list.size(), end + 1));
  }
  if (code.symbols.empty()) throw UsageError("give the code, as in --code A=0,B=10,C=11");
  check_words(code.symbols, "symbol");
  check_words(code.codewords, "codeword");
  return code;
}

std::string text_operand(const Words& operands) {
  if (!operands.empty()) return fmt::format("{}", fmt::join(operands, " "));
  if (is_terminal(Stream::input)) throw UsageError("give the text as an operand, or pipe it in");
  std::string text = InputFile(Operand{"-"}).read_whole(std::size_t{1} << 20);
  if (text.ends_with('\n')) text.resize(text.size() - (text.ends_with("\r\n") ? 2 : 1));
  return text;
}

}  // namespace huff::cli
