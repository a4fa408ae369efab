#include "cli/report/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <span>
#include <string>

#include "cli/analyze/render.hpp"
#include "cli/report/table.hpp"

namespace huff::cli {
namespace {

using analysis::Analysis;

std::string bound_section(const Analysis& analysis) {
  const double entropy = analysis.orders[0].entropy.value();
  const double huffman = analysis.orders[0].huffman.value();
  Table table("lrrr");
  table.add({"", "Bits/byte", "Bytes", "Ratio"});
  const double reached = 8 * static_cast<double>(analysis.default_bytes) / static_cast<double>(analysis.bytes);
  table.add({analysis.is_default_sampled() ? "huff by default, estimated" : "huff by default", decimal(reached, 6),
             grouped(analysis.default_bytes), percent_text(analysis.default_bytes, analysis.bytes)});
  table.add({"Order-0 entropy H, the bound", decimal(entropy, 6), grouped(analysis.bound_bytes),
             percent_text(analysis.bound_bytes, analysis.bytes)});
  table.add({"Optimal Huffman length L", decimal(huffman, 6), grouped(analysis.huffman_bytes),
             percent_text(analysis.huffman_bytes, analysis.bytes)});
  table.add({"Entropy given the previous byte", decimal(analysis.conditional_entropy, 6)});
  table.add({"Min-entropy", decimal(analysis.min_entropy, 6)});
  std::string remarks =
      "The bound holds only for codes of single bytes. huff can go below it by using context, position or repeats.";
  if (analysis.is_default_sampled())
    remarks += " Its size is estimated from a sample of " + size_text(analysis.default_measured_bytes) + ".";
  return table.text() + wrapped(remarks) +
         fmt::format("Source coding theorem, H <= L < H + 1:  {:.4f} <= {:.4f} < {:.4f}\n", entropy, huffman,
                     entropy + 1);
}

std::string order_section(const Analysis& analysis) {
  Table table("rrrrrl");
  table.add({"Order", "Distinct", "Entropy", "Huffman", "With table"});
  bool any_short = false;
  bool any_partial = false;
  for (const analysis::OrderReport& row : analysis.orders) {
    std::string note = row.too_short ? "too short" : "";
    if (row.partial) note = "partial: first " + size_text(row.tuples * row.order) + (row.too_short ? ", " : "") + note;
    table.add({std::to_string(row.order), grouped(row.distinct), decimal(row.entropy, 4), decimal(row.huffman, 4),
               decimal(row.with_table, 4), note});
    any_short = any_short || row.too_short;
    any_partial = any_partial || row.partial;
  }
  std::string text = "Blocks of several bytes as symbols, in bits a byte:\n" + table.text();
  if (any_short) {
    text += wrapped(
        "Too short: many blocks occur only once, so the entropy means little. A high order always looks good until its "
        "table is paid for.");
  }
  if (any_partial) text += wrapped("Partial: counting more distinct blocks would pass the memory cap of 512 MiB.");
  return text;
}

std::string chi_square_verdict(const Analysis& analysis) {
  constexpr std::uint64_t kLeastExpectedCount = 5;
  const double p = analysis.chi_square_p.value();
  if (analysis.bytes < 256 * kLeastExpectedCount) return fmt::format("p = {:.4f}, but too short to tell", p);
  if (p < 0.0001) return "p < 0.0001: not random";
  if (p > 0.9999) return "p > 0.9999: too even to be random";
  return fmt::format("p = {:.4f}{}", p, p < 0.01 || p > 0.99 ? ": hardly random" : "");
}

std::string randomness_section(const Analysis& analysis) {
  Table table("lrrl");
  table.add({"", "This file", "If random"});
  table.add({"Chi-square", decimal(analysis.chi_square, 2), "255", chi_square_verdict(analysis)});
  table.add({"Mean", decimal(analysis.mean, 4), "127.5"});
  table.add({"Monte Carlo pi", decimal(analysis.monte_carlo_pi, 6), "3.141593"});
  table.add({"Serial correlation", decimal(analysis.serial_correlation, 6), "0"});
  return table.text();
}

std::string sparkline_section(const Analysis& analysis) {
  constexpr std::array kLevels{"▁", "▂", "▃", "▄", "▅", "▆", "▇", "█"};
  constexpr std::size_t kCells = 72;
  const std::span<const double> points = analysis.profile.entropy;
  std::string line;
  for (std::size_t cell = 0; cell < kCells; ++cell) {
    const std::size_t first = cell * points.size() / kCells;
    const std::span<const double> some =
        points.subspan(first, std::max<std::size_t>(1, (cell + 1) * points.size() / kCells - first));
    const double mean = std::accumulate(some.begin(), some.end(), 0.0) / static_cast<double>(some.size());
    line += kLevels[std::min(static_cast<std::size_t>(mean), kLevels.size() - 1)];
  }
  const auto [low, high] = std::ranges::minmax(points);
  return fmt::format("Entropy along the file, on a scale of 0 to 8 bits (low {:.2f}, high {:.2f}):\n{}\n0{:>{}}\n", low,
                     high, line, size_text(analysis.bytes), kCells - 1);
}

std::string symbol_section(const Analysis& analysis) {
  Table table("llrrrl");
  table.add({"Byte", "Text", "Count", "Probability", "Information", "Codeword"});
  for (const analysis::SymbolReport& symbol : analysis.symbols) {
    const std::string text = symbol.value < 0x80 ? symbol_text(std::string(1, static_cast<char>(symbol.value))) : "";
    table.add({fmt::format("0x{:02x}", symbol.value), text, grouped(symbol.count), decimal(symbol.probability, 8),
               decimal(symbol.information, 4), symbol.codeword.empty() ? "(empty)" : symbol.codeword});
  }
  return table.text();
}

}  // namespace

std::string analysis_text(const std::string& file, const Analysis& analysis, bool with_symbols) {
  const std::string heading = printable(file) + ": " + counted(analysis.bytes, "byte") + "\n";
  if (analysis.bytes == 0) return heading + "It is empty, so there is nothing to measure.\n";
  return heading + "\n" + bound_section(analysis) + "\n" + order_section(analysis) + "\n" +
         randomness_section(analysis) + "\n" + sparkline_section(analysis) +
         (with_symbols ? "\n" + symbol_section(analysis) : "");
}

}  // namespace huff::cli
