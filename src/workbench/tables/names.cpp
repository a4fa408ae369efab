#include "workbench/tables/names.hpp"

#include <algorithm>
#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

namespace huff::cli {
namespace {

using Names = std::initializer_list<std::string_view>;

/// The runs of letters, in lower case. A percent sign is a word too, and all that is not ASCII counts as letters.
std::vector<std::string> words_in(std::string_view text) {
  std::vector<std::string> words;
  bool is_in_word = false;
  for (const char c : text) {
    const char lower = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
    const bool is_letter = (lower >= 'a' && lower <= 'z') || static_cast<unsigned char>(c) >= 0x80;
    if (c == '%' || (is_letter && !is_in_word)) words.emplace_back();
    if (c == '%' || is_letter) words.back() += lower;
    is_in_word = is_letter;
  }
  return words;
}

bool is_among(std::string_view word, Names names) { return std::ranges::count(names, word) > 0; }

bool has_word(std::string_view text, Names names) {
  return std::ranges::any_of(words_in(text), [&](const std::string& word) { return is_among(word, names); });
}

bool is_word(std::string_view text, Names names) { return words_in(text).size() == 1 && has_word(text, names); }

WeightName weight_name_of_word(std::string_view word) {
  if (is_among(word, {"country", "countries", "county", "counties", "problem", "problems", "probe"}))
    return WeightName::none;
  if (word.starts_with("count") || word.starts_with("freq") || word.starts_with("weight") ||
      is_among(word, {"cnt", "occurrences"}))
    return WeightName::count;
  if (word.starts_with("prob")) return WeightName::probability;
  const bool is_share = word.starts_with("percent") || is_among(word, {"%", "pct", "share", "proportion"});
  return is_share ? WeightName::share : WeightName::none;
}

bool is_letter_p(std::string_view heading) {
  return heading == "p" || heading == "P" || heading.starts_with("p(") || heading.starts_with("P(");
}

}  // namespace

WeightName weight_name(std::string_view heading) {
  if (is_letter_p(heading)) return WeightName::probability;
  if (names_running_total(heading)) return WeightName::none;
  WeightName name = WeightName::none;
  for (const std::string& word : words_in(heading)) name = std::max(name, weight_name_of_word(word));
  return name;
}

bool begins_with_weight_name(std::string_view heading) {
  const std::vector<std::string> words = words_in(heading);
  if (heading == "n" || heading == "%" || is_letter_p(heading)) return true;
  return !words.empty() && words[0] != "%" && weight_name_of_word(words[0]) != WeightName::none;
}

bool names_symbol(std::string_view heading) {
  return is_word(heading, {"symbol", "word", "letter", "character", "char", "token"});
}

bool names_symbols(std::string_view heading) {
  return is_word(heading, {"symbols", "words", "letters", "characters", "chars", "tokens"});
}

bool names_index(std::string_view heading) {
  return words_in(heading).empty() ||
         is_word(heading, {"rank", "index", "idx", "no", "nr", "row", "pos", "position", "unnamed"});
}

bool names_notes(std::string_view heading) {
  return is_word(heading, {"note", "notes", "comment", "comments", "remark", "remarks"});
}

bool names_running_total(std::string_view heading) {
  return has_word(heading, {"cum", "cumul", "cumulative", "running"});
}

bool names_inputs(std::string_view heading) { return has_word(heading, {"input", "inputs", "sent", "from", "tx"}); }

bool names_table(std::string_view word) { return is_word(word, {"table", "distribution", "data", "list", "of"}); }

bool names_total(std::string_view symbol) {
  return symbol == "All" || symbol == "Σ" ||
         has_word(symbol, {"total", "subtotal", "totals", "totale", "totali", "totalt", "sum", "sums", "suma", "summa",
                           "summe", "summen", "summary", "overall", "gesamt", "insgesamt"});
}

}  // namespace huff::cli
