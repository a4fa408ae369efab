// Discrete memoryless channels. Information is in bits for each use.
#pragma once

#include <cstdint>
#include <vector>

namespace huff::workbench {

using Distribution = std::vector<double>;

/// p(y|x): a row for each input, all of one length, each summing to 1.
using Channel = std::vector<Distribution>;

Distribution output_distribution(const Channel& channel, const Distribution& input);
double mutual_information(const Channel& channel, const Distribution& input);

struct Capacity {
  Distribution input;  ///< It reaches `at_least`.
  double at_least = 0;
  double at_most = 0;
  std::uint64_t iterations = 0;
};

/// Blahut and Arimoto's iteration, until its bounds are within `tolerance` or it has done some seconds' worth of work.
Capacity channel_capacity(const Channel& channel, double tolerance);

}  // namespace huff::workbench
