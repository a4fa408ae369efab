#pragma once

#include <benchmark/benchmark.h>

#include <string>
#include <utility>
#include <vector>

namespace huff::bench {

/// Collects runs named CODEC/DIRECTION/FILE, keeps the fastest repetition of each, and prints two Markdown tables:
/// every figure, and each codec's geometric mean over the files as a multiple of the baseline's.
class Summary final : public benchmark::BenchmarkReporter {
 public:
  explicit Summary(std::string baseline) : baseline_(std::move(baseline)) {}

  bool ReportContext(const Context& context) override;
  void ReportRuns(const std::vector<Run>& runs) override;
  void Finalize() override;

 private:
  struct Row {
    std::string file;
    std::string codec;
    double percent = 0;
    double encode_speed = 0;
    double decode_speed = 0;
  };

  Row& row_for(const std::string& file, const std::string& codec);
  void print_means();

  std::string baseline_;
  std::vector<Row> rows_;
};

}  // namespace huff::bench
