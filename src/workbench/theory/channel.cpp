#include "workbench/theory/channel.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <utility>

#include "codes/entropy.hpp"

namespace huff::workbench {
namespace {

constexpr double kLeastProbability = 1e-200;  // An input that reached 0 could never come back.

double dot(const Distribution& a, const Distribution& b) {
  return std::transform_reduce(a.begin(), a.end(), b.begin(), 0.0);
}

/// An input distribution, and for each input how far its row diverges from the outputs' distribution. Their mean is
/// the mutual information, and their maximum bounds the capacity from above.
struct Guess {
  Guess(const Channel& channel, const Distribution& row_entropies, Distribution its_input)
      : input(std::move(its_input)) {
    Distribution surprise = output_distribution(channel, input);
    for (double& value : surprise) value = value > 0 ? codes::information(value) : 0;
    for (std::size_t x = 0; x < channel.size(); ++x) divergence.push_back(dot(channel[x], surprise) - row_entropies[x]);
    mean = std::max(0.0, dot(input, divergence));
    peak = std::max(mean, std::ranges::max(divergence));
  }

  /// A `stride` of 1 is the classic step, which never loses.
  [[nodiscard]] Distribution stepped(double stride) const {
    Distribution next = input;
    for (std::size_t x = 0; x < next.size(); ++x) next[x] *= std::exp2(stride * (divergence[x] - peak));
    const double total = std::accumulate(next.begin(), next.end(), 0.0);
    for (double& probability : next) probability = std::max(probability / total, kLeastProbability);
    return next;
  }

  /// Mutual information is concave, so if it still rises at this end of the step, it rose all the way.
  [[nodiscard]] bool improves_on(const Guess& before) const {
    double slope = 0;
    for (std::size_t x = 0; x < input.size(); ++x) slope += (input[x] - before.input[x]) * (divergence[x] - mean);
    return slope >= 0;
  }

  Distribution input;
  Distribution divergence;
  double mean;
  double peak;
};

Distribution entropies_of(const Channel& channel) {
  Distribution entropies;
  for (const Distribution& row : channel) entropies.push_back(codes::entropy(row));
  return entropies;
}

}  // namespace

Distribution output_distribution(const Channel& channel, const Distribution& input) {
  Distribution output(channel[0].size());
  for (std::size_t x = 0; x < channel.size(); ++x) {
    for (std::size_t y = 0; y < output.size(); ++y) output[y] += input[x] * channel[x][y];
  }
  return output;
}

double mutual_information(const Channel& channel, const Distribution& input) {
  return Guess(channel, entropies_of(channel), input).mean;
}

// The classic step crawls where rows are nearly alike, so the stride grows for as long as it does not overshoot.
Capacity channel_capacity(const Channel& channel, double tolerance) {
  constexpr std::uint64_t kWork = 4'000'000'000;
  const std::uint64_t max_iterations = kWork / ((channel.size() + 16) * (channel[0].size() + 16));
  const Distribution entropies = entropies_of(channel);
  Guess guess(channel, entropies, Distribution(channel.size(), 1 / static_cast<double>(channel.size())));
  double at_most = guess.peak;
  std::uint64_t iterations = 0;
  for (double stride = 1; at_most - guess.mean > tolerance && iterations < max_iterations; ++iterations) {
    Guess next(channel, entropies, guess.stepped(stride));
    at_most = std::min(at_most, next.peak);
    const bool is_taken = stride == 1 || next.improves_on(guess);
    if (is_taken) guess = std::move(next);
    stride = is_taken ? std::min(2 * stride, 1e12) : std::max(1.0, stride / 4);
  }
  return {guess.input, guess.mean, std::max(at_most, guess.mean), iterations};
}

}  // namespace huff::workbench
