#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "cli/analyze/render.hpp"
#include "cli/report/text.hpp"

namespace huff::cli {
namespace {

constexpr double kPlotLeft = 50;
constexpr double kPlotRight = Panel::kWidth - Panel::kMargin;
constexpr double kPlotHeight = 160;

/// A plot of bits a byte, from 0 at its floor to `most`.
struct BitsAxis {
  double floor;
  int most;

  [[nodiscard]] double y_of(double bits) const { return floor - kPlotHeight * std::min<double>(bits, most) / most; }

  void draw(Panel& panel) const {
    for (int bits = 0; bits <= most; bits += 2) {
      panel.line({kPlotLeft, y_of(bits)}, {kPlotRight, y_of(bits)}, bits == 0 ? Panel::kGrey : Panel::kFaint);
      panel.text({kPlotLeft - 8, y_of(bits) + 4}, std::to_string(bits), Panel::Anchor::end);
    }
  }
};

void draw_profile(Panel& panel, const analysis::Analysis& analysis) {
  const BitsAxis axis{260, 8};
  const analysis::Profile& profile = analysis.profile;
  panel.text({Panel::kMargin, 85}, "Entropy along the file in bits a byte, in windows of " +
                                       size_text(std::min(profile.window, analysis.bytes)) +
                                       "; dashed: the whole file");
  axis.draw(panel);
  const auto x_of = [&](std::uint64_t offset) {
    return kPlotLeft + (kPlotRight - kPlotLeft) * static_cast<double>(offset) / static_cast<double>(analysis.bytes);
  };
  std::vector<Point> points;
  for (std::size_t i = 0; i < profile.entropy.size(); ++i) {
    const std::uint64_t end = i + 1 == profile.entropy.size() ? analysis.bytes : (i + 1) * profile.window;
    points.push_back({x_of(i * profile.window), axis.y_of(profile.entropy[i])});
    points.push_back({x_of(end), points.back().y});
  }
  panel.curve(points, axis.floor, Panel::kBlue);
  const double whole = axis.y_of(analysis.orders[0].entropy.value());
  panel.line({kPlotLeft, whole}, {kPlotRight, whole}, Panel::kRed, true);

  const std::uint64_t step = std::bit_ceil(analysis.bytes / 8 + 1);
  for (std::uint64_t offset = 0; offset <= analysis.bytes; offset += step) {
    panel.line({x_of(offset), axis.floor}, {x_of(offset), axis.floor + 4}, Panel::kGrey);
    panel.text({x_of(offset), axis.floor + 18}, size_text(offset),
               x_of(offset) > kPlotRight - 10 ? Panel::Anchor::end : Panel::Anchor::middle);
  }
}

void draw_orders(Panel& panel, const analysis::Analysis& analysis) {
  const BitsAxis axis{496, 10};
  panel.text({Panel::kMargin, 314}, "Blocks of several bytes as symbols, in bits a byte");
  panel.legend({520, 314}, {{Panel::kBlue, "entropy"}, {Panel::kSky, "Huffman"}, {Panel::kOrange, "with its table"}});
  axis.draw(panel);
  const double slot = (kPlotRight - kPlotLeft) / static_cast<double>(analysis.orders.size());
  const double bar = std::min(44.0, slot * 0.31);
  for (const analysis::OrderReport& row : analysis.orders) {
    const double middle = kPlotLeft + slot * (static_cast<double>(row.order) - 0.5);
    double x = middle - 1.5 * bar;
    for (const auto& [bits, colour] :
         {std::pair{row.entropy, Panel::kBlue}, {row.huffman, Panel::kSky}, {row.with_table, Panel::kOrange}}) {
      if (!bits) continue;
      panel.box({x, axis.y_of(*bits)}, bar - 1, axis.floor - axis.y_of(*bits), colour);
      panel.text({x + bar / 2, axis.y_of(*bits) - 4}, decimal(bits, *bits < 10 ? 2 : 1), Panel::Anchor::middle);
      x += bar;
    }
    panel.text({middle, axis.floor + 18}, fmt::format("order {}", row.order), Panel::Anchor::middle);
    if (row.partial || row.too_short) {
      panel.text({middle, axis.floor + 33}, row.partial ? "first " + size_text(row.tuples * row.order) : "too short",
                 Panel::Anchor::middle);
    }
  }
}

}  // namespace

Panel analysis_chart(const std::string& file, const analysis::Analysis& analysis) {
  if (analysis.bytes == 0) return {76, file, "It is empty."};
  Panel panel(550, file,
              fmt::format("{}; huff by default: {}{}; the bound for codes of single bytes: {} ({} bits a byte)",
                          counted(analysis.bytes, "byte"), analysis.is_default_sampled() ? "about " : "",
                          percent_text(analysis.default_bytes, analysis.bytes),
                          percent_text(analysis.bound_bytes, analysis.bytes), decimal(analysis.orders[0].entropy, 3)));
  draw_profile(panel, analysis);
  draw_orders(panel, analysis);
  return panel;
}

}  // namespace huff::cli
