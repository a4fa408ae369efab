#include "workbench/inputs/alphabet.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <map>
#include <numeric>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "analysis/profile.hpp"
#include "cli/engine.hpp"
#include "cli/messages.hpp"
#include "cli/report/text.hpp"
#include "container/input.hpp"
#include "workbench/tables/source_operands.hpp"
#include "workbench/tables/source_table.hpp"
#include "workbench/tables/table_file.hpp"
#include "workbench/theory/word_set.hpp"

namespace huff::cli {
namespace {

Alphabet alphabet_of(SourceTable table) {
  double sum = 0;
  for (const Number& weight : table.weights) sum += weight.value();
  return {std::move(table.symbols), in_proportion(table.weights),
          std::abs(sum - 1) > 1e-9 ? std::optional(sum) : std::nullopt};
}

}  // namespace

Alphabet alphabet_of_operands(const Words& operands) {
  try {
    SourceTable table = read_source_operands(operands);
    for (const std::string& note : table.notes) log_note(note);
    return alphabet_of(std::move(table));
  } catch (const BadTable& bad) {
    throw UsageError(bad.located("operand"));
  }
}

Alphabet alphabet_of_table(const TableFile& file) { return alphabet_of(file.read(read_source_table)); }

Alphabet alphabet_of_text(const std::string& text) {
  if (text.empty()) throw UsageError("the text is empty");
  std::map<std::string_view, double> counts;
  for (const std::string_view character : characters(text)) ++counts[character];
  Alphabet alphabet;
  for (const auto& [character, count] : counts) {
    alphabet.symbols.push_back(first_character(character) ? std::string(character) : printable(character));
    alphabet.weights.push_back(count);
  }
  return alphabet;
}

Alphabet alphabet_of_file(const std::string& path) {
  InputFile input({path});
  input.show_progress(true);
  analysis::ProfileCounter counter(chosen_kernel());
  std::vector<std::uint8_t> piece(1 << 18);
  container::Input stream(input);
  while (const std::size_t count = stream.read(piece)) counter.add(Bytes(piece).first(count));

  Alphabet alphabet;
  const analysis::ByteCounts counts = counter.counts();
  for (std::size_t byte = 0; byte < counts.size(); ++byte) {
    if (counts[byte] == 0) continue;
    alphabet.symbols.push_back(byte >= ' ' && byte <= '~' ? std::string(1, static_cast<char>(byte))
                                                          : fmt::format("0x{:02x}", byte));
    alphabet.weights.push_back(static_cast<double>(counts[byte]));
  }
  if (alphabet.symbols.empty()) throw Failure(input.name() + " is empty");
  return alphabet;
}

Alphabet uniform_alphabet(std::size_t size) {
  Alphabet alphabet{std::vector<std::string>(size), std::vector<double>(size, 1)};
  for (std::size_t i = 0; i < size; ++i) alphabet.symbols[i] = std::to_string(i + 1);
  return alphabet;
}

Alphabet extension(Alphabet alphabet, int order) {
  if (order == 1) return alphabet;
  if (std::pow(static_cast<double>(alphabet.symbols.size()), order) > kMaxSymbols) {
    throw UsageError(fmt::format("--order {0} makes {1}^{0} tuples, past the limit of {2}", order,
                                 alphabet.symbols.size(), counted(kMaxSymbols, "symbol")));
  }
  const double total = std::accumulate(alphabet.weights.begin(), alphabet.weights.end(), 0.0);
  const bool stays_exact = total >= 1 && std::pow(total, order) < 0x1p53;
  double name_bytes = 0;
  for (std::size_t i = 0; i < alphabet.symbols.size(); ++i) {
    name_bytes += static_cast<double>(alphabet.symbols[i].size()) * order *
                  std::pow(static_cast<double>(alphabet.symbols.size()), order - 1);
    if (alphabet.weights[i] > 0 && std::pow(alphabet.weights[i] / total, order) < 1e-290) {
      throw UsageError("at this order a tuple's probability falls below the limit of 1e-290");
    }
    if (!stays_exact) alphabet.weights[i] /= total;
  }
  if (name_bytes > 1e8) throw UsageError("the names of the tuples would pass the limit of 100 million bytes in all");

  const std::string joint(joint_for(alphabet.symbols));
  Alphabet tuples = alphabet;
  for (int length = 1; length < order; ++length) {
    Alphabet longer{{}, {}, alphabet.given_sum};
    for (std::size_t i = 0; i < tuples.symbols.size(); ++i) {
      for (std::size_t j = 0; j < alphabet.symbols.size(); ++j) {
        longer.symbols.push_back(tuples.symbols[i] + joint + alphabet.symbols[j]);
        longer.weights.push_back(tuples.weights[i] * alphabet.weights[j]);
      }
    }
    tuples = std::move(longer);
  }
  return tuples;
}

std::string_view joint_for(const std::vector<std::string>& symbols) {
  return std::ranges::all_of(symbols, [](const std::string& symbol) { return workbench::character_count(symbol) <= 1; })
             ? ""
             : " ";
}

}  // namespace huff::cli
