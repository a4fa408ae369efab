#include "analysis/analysis.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <future>
#include <memory>
#include <numbers>
#include <numeric>
#include <utility>
#include <vector>

#include "analysis/block_sample.hpp"
#include "analysis/randomness.hpp"
#include "analysis/tuple_counter.hpp"
#include "codes/codewords.hpp"
#include "codes/huffman.hpp"
#include "container/input.hpp"
#include "container/memory.hpp"
#include "huff/limits.hpp"

namespace huff::analysis {
namespace {

/// The least size that no tuple of any order, and no point, straddles.
constexpr std::size_t common_period() {
  std::size_t period = MonteCarlo::kPointSize;
  for (std::size_t order = 1; order <= kMaxOrder; ++order) period = std::lcm(period, order);
  return period;
}

constexpr std::size_t kPieceSize = common_period() * 4096;

// Compressing takes up to five times as long as counting, so a sample of 4 MiB is compressed. That costs some 40 ms,
// and is usually within a twentieth of the true size. Smaller blocks would lose too many matches.
constexpr std::size_t kSampledBlockSize = std::size_t{512} << 10;
constexpr std::size_t kMaxSampledBlocks = 8;

/// log2 of the ways to choose `distinct` out of all tuples of this order, by the entropy of that choice.
double naming_bits(std::size_t order, double distinct) {
  const double possible = std::exp2(8.0 * static_cast<double>(order));
  if (distinct == possible) return 0;
  return distinct * std::log2(possible / distinct) -
         (possible - distinct) * std::log1p(-distinct / possible) / std::numbers::ln2;
}

OrderReport report_order(std::size_t order, const codes::Spectrum& spectrum, std::uint64_t size) {
  OrderReport report;
  report.order = order;
  report.tuples = spectrum.total();
  report.distinct = spectrum.distinct();
  report.partial = report.tuples < size / order;
  const auto singles = spectrum.symbols_by_count.find(1);
  report.too_short =
      report.tuples == 0 || (singles != spectrum.symbols_by_count.end() && 20 * singles->second > report.tuples);
  if (report.tuples == 0) return report;

  const auto bytes = static_cast<double>(report.tuples * order);
  const auto distinct = static_cast<double>(report.distinct);
  report.entropy = spectrum.entropy() / static_cast<double>(order);
  report.huffman = static_cast<double>(spectrum.huffman_bits()) / bytes;
  report.with_table = *report.huffman + (naming_bits(order, distinct) + 4 * distinct) / bytes;
  return report;
}

std::vector<SymbolReport> report_symbols(const ByteCounts& counts, std::uint64_t size) {
  std::vector<SymbolReport> symbols;
  std::vector<std::uint64_t> weights;
  for (std::size_t value = 0; value < counts.size(); ++value) {
    if (counts[value] == 0) continue;
    const double probability = static_cast<double>(counts[value]) / static_cast<double>(size);
    symbols.push_back(
        {static_cast<std::uint8_t>(value), counts[value], probability, codes::information(probability), {}});
    weights.push_back(counts[value]);
  }
  auto codewords = codes::canonical_codewords(codes::build_huffman_tree<std::uint64_t>(weights).code_lengths(), 2);
  for (std::size_t i = 0; i < symbols.size(); ++i) symbols[i].codeword = std::move(codewords[i]);
  return symbols;
}

void report_bytes(const ByteCounts& counts, Analysis& analysis) {
  SpectrumBuilder builder;
  for (const std::uint64_t count : counts) builder.add(count);
  const codes::Spectrum spectrum = std::move(builder).finish();
  analysis.orders.push_back(report_order(1, spectrum, analysis.bytes));
  if (analysis.bytes == 0) return;

  const auto size = static_cast<double>(analysis.bytes);
  analysis.huffman_bytes = (spectrum.huffman_bits() + 7) / 8;
  analysis.bound_bytes =
      std::min(analysis.huffman_bytes, static_cast<std::uint64_t>(std::ceil(spectrum.entropy() * size / 8)));
  analysis.min_entropy = codes::information(static_cast<double>(std::ranges::max(counts)) / size);
  analysis.chi_square = chi_square(counts);
  analysis.chi_square_p = chi_square_p(*analysis.chi_square);
  analysis.symbols = report_symbols(counts, analysis.bytes);
  double sum = 0;
  for (const SymbolReport& symbol : analysis.symbols) sum += symbol.value * static_cast<double>(symbol.count);
  analysis.mean = sum / size;
}

void report_default(const container::Engine& engine, Bytes sample, Analysis& analysis) {
  container::MemorySource source(sample);
  NullSink sink;
  const std::uint64_t size =
      container::compress({engine.kernel, std::min(engine.threads, 2U)}, Automatic{}, source, sink).compressed_bytes;
  analysis.default_measured_bytes = sample.size();
  analysis.default_bytes = size;
  if (!analysis.is_default_sampled()) return;
  const double scale = static_cast<double>(analysis.bytes) / static_cast<double>(sample.size());
  analysis.default_bytes = static_cast<std::uint64_t>(std::ceil(static_cast<double>(size) * scale));
}

}  // namespace

Analysis analyze(const container::Engine& engine, Source& source, std::size_t max_order, std::size_t hashed_bytes) {
  ProfileCounter windows(*engine.kernel);
  PairCounter pairs;
  MonteCarlo monte_carlo;
  BlockSampler sampler(kSampledBlockSize, kMaxSampledBlocks);
  std::vector<std::unique_ptr<TupleCounter>> high_orders;
  for (std::size_t order = 3; order <= max_order; ++order) {
    high_orders.push_back(order == 3 ? make_triple_counter()
                                     : make_hashed_counter(order, hashed_bytes / (max_order - 3)));
  }

  container::Input input(source);
  std::array<platform::Buffer<std::uint8_t>, 2> buffers;
  std::future<void> helper;  // Takes pairs and triples, and goes on while the next piece is read.
  for (std::size_t turn = 0;; turn ^= 1) {
    const MutableBytes room = buffers[turn].room(kPieceSize);
    const Bytes piece = room.first(input.read(room));
    if (helper.valid()) helper.get();
    if (piece.empty()) break;
    const bool is_shared = engine.threads > 1 && piece.size() == kPieceSize;
    helper = std::async(is_shared ? std::launch::async | std::launch::deferred : std::launch::deferred, [&, piece] {
      pairs.add(piece);
      if (!high_orders.empty()) high_orders[0]->add(piece);
    });
    windows.add(piece);
    monte_carlo.add(piece);
    sampler.add(piece);
    for (std::size_t i = 1; i < high_orders.size(); ++i) high_orders[i]->add(piece);
  }

  Analysis analysis;
  analysis.bytes = input.offset();
  report_bytes(windows.counts(), analysis);
  for (std::size_t order = 2; order <= max_order; ++order) {
    analysis.orders.push_back(
        report_order(order, order == 2 ? pairs.tuple_spectrum() : high_orders[order - 3]->spectrum(), analysis.bytes));
  }
  analysis.conditional_entropy = pairs.conditional_entropy();
  analysis.serial_correlation = pairs.serial_correlation();
  analysis.monte_carlo_pi = monte_carlo.pi();
  analysis.profile = std::move(windows).finish();
  high_orders.clear();  // The compressor needs their memory.
  report_default(engine, sampler.sample().bytes, analysis);
  return analysis;
}

}  // namespace huff::analysis
