#include "summary.hpp"

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <map>
#include <string>
#include <tuple>
#include <vector>

namespace huff::bench {

bool Summary::ReportContext(const Context& /*context*/) { return true; }

Summary::Row& Summary::row_for(const std::string& file, const std::string& codec) {
  const auto found =
      std::ranges::find_if(rows_, [&](const Row& row) { return row.file == file && row.codec == codec; });
  return found != rows_.end() ? *found : rows_.emplace_back(Row{file, codec});
}

void Summary::ReportRuns(const std::vector<Run>& runs) {
  for (const Run& run : runs) {
    if (run.run_type != Run::RT_Iteration) continue;
    const std::string& name = run.run_name.function_name;
    const std::size_t after_codec = name.find('/');
    const std::size_t after_direction = name.find('/', after_codec + 1);
    Row& row = row_for(name.substr(after_direction + 1), name.substr(0, after_codec));
    double& speed = name[after_codec + 1] == 'e' ? row.encode_speed : row.decode_speed;
    speed = std::max(speed, run.counters.at("bytes_per_second").value);
    row.percent = run.counters.at("percent").value;
  }
}

void Summary::Finalize() {
  std::ranges::sort(rows_, {}, [](const Row& row) { return std::tie(row.file, row.codec); });
  std::printf("| %-16s | %-24s | Size %% | Encode GB/s | Decode GB/s |\n|---|---|--:|--:|--:|\n", "File", "Coder");
  for (const Row& row : rows_) {
    std::printf("| %-16s | %-24s | %6.2f | %11.2f | %11.2f |\n", row.file.c_str(), row.codec.c_str(), row.percent,
                row.encode_speed / 1e9, row.decode_speed / 1e9);
  }
  print_means();
}

void Summary::print_means() {
  struct LogSums {
    double encode = 0;
    double decode = 0;
    int files = 0;
  };
  std::map<std::string, LogSums> sums;
  for (const Row& base : rows_) {
    for (const Row& row : rows_) {
      if (base.codec != baseline_ || row.codec == baseline_ || row.file != base.file) continue;
      if (std::min({row.encode_speed, row.decode_speed, base.encode_speed, base.decode_speed}) == 0) continue;
      LogSums& sum = sums[row.codec];
      sum.encode += std::log(row.encode_speed / base.encode_speed);
      sum.decode += std::log(row.decode_speed / base.decode_speed);
      ++sum.files;
    }
  }
  if (sums.empty()) return;
  std::printf("\n| %-24s | Encode, times %s | Decode, times %s |\n|---|--:|--:|\n", "Geometric mean", baseline_.c_str(),
              baseline_.c_str());
  for (const auto& [codec, sum] : sums) {
    std::printf("| %-24s | %19.2f | %19.2f |\n", codec.c_str(), std::exp(sum.encode / sum.files),
                std::exp(sum.decode / sum.files));
  }
}

}  // namespace huff::bench
