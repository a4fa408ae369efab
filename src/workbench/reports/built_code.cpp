#include "workbench/reports/built_code.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numeric>
#include <utility>
#include <vector>

#include "cli/errors.hpp"
#include "cli/report/text.hpp"
#include "codes/length_limit.hpp"

namespace huff::cli {

BuiltCode::BuiltCode(Alphabet alphabet, const workbench::Recipe& its_recipe, int its_order)
    : recipe(its_recipe), order(its_order), given_sum(alphabet.given_sum) {
  std::vector<double> weights;
  weights.reserve(alphabet.symbols.size());
  symbols.reserve(alphabet.symbols.size());
  for (std::size_t i = 0; i < alphabet.symbols.size(); ++i) {
    if (alphabet.weights[i] > 0) {
      symbols.push_back(std::move(alphabet.symbols[i]));
      weights.push_back(alphabet.weights[i]);
    } else {
      impossible.emplace_back(symbols.size(), std::move(alphabet.symbols[i]));
    }
  }
  if (const int least = codes::shortest_limit(symbols.size(), recipe.radix);
      recipe.max_length.value_or(least) < least) {
    throw UsageError(fmt::format("--max-length {} cannot hold {}; they need at least {}", *recipe.max_length,
                                 counted(symbols.size(), "symbol"), least));
  }
  design = workbench::design_code(weights, recipe);
  const double total = std::accumulate(weights.begin(), weights.end(), 0.0);
  probabilities = std::move(weights);
  for (double& probability : probabilities) probability /= total;
}

double BuiltCode::lower_bound() const { return entropy() / std::log2(static_cast<double>(recipe.radix)); }

double BuiltCode::redundancy() const { return std::max(0.0, average_length() - lower_bound()); }

double BuiltCode::probability_of(const std::vector<std::size_t>& group) const {
  double sum = 0;
  for (const std::size_t symbol : group) sum += probabilities[symbol];
  return sum;
}

}  // namespace huff::cli
