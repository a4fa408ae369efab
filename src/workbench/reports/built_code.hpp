#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "workbench/inputs/alphabet.hpp"
#include "workbench/theory/design.hpp"

namespace huff::cli {

/// What `huff code build` reports. Symbols of weight 0 never occur, and so stay out of the code.
struct BuiltCode {
  BuiltCode(Alphabet alphabet, const workbench::Recipe& its_recipe, int its_order);

  /// These are for one symbol of the source, whatever the order.
  [[nodiscard]] double entropy() const { return design.entropy / order; }
  [[nodiscard]] double average_length() const { return design.average_length / order; }
  [[nodiscard]] double lower_bound() const;  ///< The entropy in digits of the code.
  [[nodiscard]] double upper_bound() const { return lower_bound() + 1.0 / order; }
  [[nodiscard]] double redundancy() const;

  [[nodiscard]] double probability_of(const std::vector<std::size_t>& group) const;

  /// Calls `visit(symbol, probability, codeword)` in the order of the source. `codeword` is null for a weight of 0.
  template <class Visit>
  void for_each_symbol(Visit visit) const {
    auto absent = impossible.begin();
    for (std::size_t i = 0; i <= symbols.size(); ++i) {
      for (; absent != impossible.end() && absent->first == i; ++absent) visit(absent->second, 0.0, nullptr);
      if (i < symbols.size()) visit(symbols[i], probabilities[i], &design.codewords[i]);
    }
  }

  workbench::Recipe recipe;
  int order;
  std::optional<double> given_sum;
  std::vector<std::string> symbols;
  std::vector<double> probabilities;
  std::vector<std::pair<std::size_t, std::string>> impossible;  ///< Each with the symbol that it stood before.
  workbench::Design design;
};

/// What to show besides the code and its figures.
struct Extras {
  bool steps = false;
  bool tree = false;
  bool dot = false;
  bool questions = false;

  [[nodiscard]] bool any() const { return steps || tree || dot || questions; }
};

void print_code(const BuiltCode& code, const Extras& extras);
void print_code_as_json(const BuiltCode& code, const Extras& extras);

/// "1", "0.75" or, where rounding would hide the verdict, "just over 1".
std::string kraft_text(const workbench::KraftSum& sum);

}  // namespace huff::cli
