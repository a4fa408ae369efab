#include "cli/compare/comparison.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "analysis/block_sample.hpp"
#include "analysis/profile.hpp"
#include "cli/engine.hpp"
#include "models/levels.hpp"

namespace huff::cli {
namespace {

constexpr std::size_t kBlocksAtOnce = 16;

/// Hands each piece of the input to every contender.
class Race {
 public:
  Race(const ComparisonPlan& plan, const std::string& file, std::uint64_t expected_bytes, Bytes first_piece)
      : progress_(file, expected_bytes, plan.with_progress),
        contenders_(huff_contenders(chosen_kernel(), first_piece)) {
    for (const int level : plan.zstd_levels) contenders_.push_back(zstd_contender(level));
  }

  void add(Bytes piece, bool is_last) {
    // For the progress bar, a slow contender counts as this many quick ones.
    const auto effort = [](const Contender& contender) -> std::uint64_t { return contender.result().is_slow ? 50 : 1; };
    std::uint64_t all_effort = 0;
    for (const auto& contender : contenders_) all_effort += effort(*contender);
    for (const auto& contender : contenders_) {
      contender->add(piece, is_last);
      progress_.advance(piece.size() * effort(*contender) / all_effort);
    }
    counter_.add(piece);
    size_ += piece.size();
  }

  void finish(Comparison& comparison) const {
    comparison.measured_bytes = size_;
    if (size_ > 0) comparison.entropy = codes::entropy(counter_.counts());
    comparison.bound_bytes =
        static_cast<std::uint64_t>(std::ceil(comparison.entropy.value_or(0) * static_cast<double>(size_) / 8));
    for (const auto& contender : contenders_) comparison.results.push_back(contender->result());
    comparison.recommended = recommend(comparison.results, size_);
  }

 private:
  Progress progress_;
  std::vector<std::unique_ptr<Contender>> contenders_;
  analysis::ProfileCounter counter_{chosen_kernel()};
  std::uint64_t size_ = 0;
};

}  // namespace

Comparison compare(InputFile& input, const ComparisonPlan& plan) {
  Comparison comparison;
  comparison.file = input.name();
  container::Input stream(input);
  if (plan.full) {
    platform::Buffer<std::uint8_t> buffer;
    const MutableBytes room = buffer.room(kBlocksAtOnce * models::kLargestSection);
    Bytes piece = room.first(stream.read(room));
    Race race(plan, input.name(), input.random_access_size(), piece);
    for (; piece.size() == room.size(); piece = room.first(stream.read(room))) race.add(piece, false);
    race.add(piece, true);
    race.finish(comparison);
  } else {
    input.show_progress(plan.with_progress && input.random_access_size() == 0);
    analysis::BlockSampler sampler(models::kLargestSection, kBlocksAtOnce);
    sampler.add_rest(stream);
    const analysis::BlockSample& sample = sampler.sample();
    input.hide_progress();
    comparison.stride = sample.stride;
    Race race(plan, input.name(), sample.bytes.size(), sample.bytes);
    race.add(sample.bytes, true);
    race.finish(comparison);
  }
  comparison.bytes = stream.offset();
  return comparison;
}

std::optional<std::size_t> recommend(const std::vector<Result>& results, std::uint64_t original_bytes) {
  constexpr double kFewBytes = 32;  // Headers alone can differ by as much.
  const auto price = [](const Result& result) {
    return static_cast<double>(result.compressed_bytes) * (result.is_slow ? 1.05 : 1);
  };
  const double least = price(*std::ranges::min_element(results, {}, price));
  const auto pays = [&](const Result& result) { return 100 * result.compressed_bytes < 99 * original_bytes; };
  const auto chosen = std::ranges::find_if(results, [&](const Result& result) {
    return pays(result) && price(result) <= (result.is_slow ? least : 1.02 * least + kFewBytes);
  });
  if (chosen == results.end()) return std::nullopt;
  return chosen - results.begin();
}

std::optional<double> Comparison::bits_per_byte(const Result& result) const {
  if (measured_bytes == 0) return std::nullopt;
  return 8 * static_cast<double>(result.compressed_bytes) / static_cast<double>(measured_bytes);
}

std::optional<double> Comparison::megabytes_per_second(double seconds) const {
  if (measured_bytes == 0 || seconds <= 0) return std::nullopt;
  return static_cast<double>(measured_bytes) / seconds / 1e6;
}

std::int64_t Comparison::over_bound(const Result& result) const {
  return static_cast<std::int64_t>(result.compressed_bytes) - static_cast<std::int64_t>(bound_bytes);
}

}  // namespace huff::cli
