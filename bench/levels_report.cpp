#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <initializer_list>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "cli/report/svg.hpp"
#include "kernels/kernel.hpp"
#include "levels.hpp"

namespace huff::bench {
namespace {

using cli::Panel;
using cli::Point;

/// The geometric mean over the files.
double mean(const Row& row, double Figures::*figure) {
  double sum = 0;
  for (const Figures& file : row.files) sum += std::log(file.*figure);
  return std::exp(sum / static_cast<double>(row.files.size()));
}

std::string beside(const Row& ours, const Row& theirs) {
  double worst = 0;
  for (std::size_t i = 0; i < ours.files.size(); ++i)
    worst = std::max(worst, ours.files[i].size / theirs.files[i].size);
  const auto times = [&](double Figures::*figure) { return mean(ours, figure) / mean(theirs, figure); };
  return fmt::format("| {} | {} | {:.3f} | {:.2f} | {:.2f} | {:.2f} |\n", ours.name(), theirs.name(),
                     times(&Figures::size), worst, times(&Figures::compression), times(&Figures::decompression));
}

/// Both axes are logarithmic.
class Plot {
 public:
  Plot(std::span<const Row> rows, double Figures::*speed, std::string_view title)
      : speed_(speed),
        panel_(kBottom + 44, title,
               fmt::format("Size against MB/s, on one core with the {} kernel; geometric means over {} files",
                           kernels::best_kernel().name, rows[0].files.size())) {
    for (const Row& row : rows) {
      slowest_ = std::min(slowest_, mean(row, speed) / 1.15);
      fastest_ = std::max(fastest_, mean(row, speed) * 1.15);
      smallest_ = std::min(smallest_, mean(row, &Figures::size) / 1.05);
      largest_ = std::max(largest_, mean(row, &Figures::size) * 1.05);
    }
    draw_grid();
    draw(rows, "lz4", Panel::kGrey, {1, 3, 12});
    draw(rows, "zstd", Panel::kOrange, {1, 3, 9, 19});
    draw(rows, "huff", Panel::kBlue, {1, 3, 5, 7, 9});
    panel_.legend({kRight - 220, 24}, {{Panel::kBlue, "huff"}, {Panel::kOrange, "zstd"}, {Panel::kGrey, "lz4"}});
  }

  [[nodiscard]] const Panel& panel() const { return panel_; }

 private:
  static constexpr double kLeft = 64;
  static constexpr double kRight = Panel::kWidth - Panel::kMargin;
  static constexpr double kTop = 62;
  static constexpr double kBottom = 330;

  [[nodiscard]] double x_of(double speed) const {
    return std::lerp(kLeft, kRight, std::log(speed / slowest_) / std::log(fastest_ / slowest_));
  }
  [[nodiscard]] double y_of(double size) const {
    return std::lerp(kBottom, kTop, std::log(size / smallest_) / std::log(largest_ / smallest_));
  }

  void draw_grid() {
    const std::vector<double> steps =
        fastest_ > 10 * slowest_ ? std::vector<double>{1, 2, 5} : std::vector<double>{1, 1.2, 1.5, 2, 3, 4, 5, 6, 8};
    for (const double decade : {1, 10, 100, 1000, 10000}) {
      for (const double step : steps) {
        const double x = x_of(step * decade * 1e6);
        if (x < kLeft || x > kRight) continue;
        panel_.line({x, kTop}, {x, kBottom}, Panel::kFaint);
        panel_.text({x, kBottom + 18}, fmt::format("{:g}", step * decade), Panel::Anchor::middle);
      }
    }
    for (const int percent : {1, 2, 3, 5, 7, 10, 12, 15, 20, 25, 30, 40, 50, 70, 100}) {
      const double y = y_of(percent / 100.0);
      if (y < kTop || y > kBottom) continue;
      panel_.line({kLeft, y}, {kRight, y}, Panel::kFaint);
      panel_.text({kLeft - 8, y + 4}, fmt::format("{}%", percent), Panel::Anchor::end);
    }
  }

  void draw(std::span<const Row> rows, std::string_view program, std::string_view colour,
            std::initializer_list<int> named) {
    std::optional<Point> last;
    for (const Row& row : rows) {
      if (row.program != program) continue;
      const Point at{x_of(mean(row, speed_)), y_of(mean(row, &Figures::size))};
      if (last) panel_.line(*last, at, colour);
      panel_.box({at.x - 3, at.y - 3}, 6, 6, colour, row.name());
      const bool is_below = program == "huff";
      if (std::ranges::count(named, row.level) > 0) {
        panel_.text({at.x + (is_below ? 9 : -9), at.y + (is_below ? 12 : -5)}, std::to_string(row.level),
                    Panel::Anchor::middle);
      }
      last = at;
    }
  }

  double Figures::*speed_;
  Panel panel_;
  double slowest_ = HUGE_VAL;
  double fastest_ = 0;
  double smallest_ = HUGE_VAL;
  double largest_ = 0;
};

}  // namespace

std::string levels_tables(std::span<const Row> rows) {
  std::string text = "| Level | Size % | Compress, MB/s | Decompress, MB/s |\n|---|--:|--:|--:|\n";
  for (const Row& row : rows) {
    text += fmt::format("| {} | {:.2f} | {:.1f} | {:.0f} |\n", row.name(), 100 * mean(row, &Figures::size),
                        mean(row, &Figures::compression) / 1e6, mean(row, &Figures::decompression) / 1e6);
  }
  text += "\n| Level | Beside | Size | Worst size | Compress | Decompress |\n|---|---|--:|--:|--:|--:|\n";
  for (const Row& ours : rows) {
    const auto* rivals = std::ranges::find(kRivals, ours.level, &Rivals::huff);
    if (!ours.program.starts_with("huff") || rivals == kRivals.end()) continue;
    text += beside(ours, *std::ranges::find(rows, "zstd -" + std::to_string(rivals->zstd), &Row::name));
  }
  return text;
}

std::string levels_chart(std::span<const Row> rows) {
  return svg_document(std::array{Plot(rows, &Figures::decompression, "Decompression").panel(),
                                 Plot(rows, &Figures::compression, "Compression").panel()});
}

}  // namespace huff::bench
