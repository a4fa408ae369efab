#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include "cli/compare/render.hpp"
#include "cli/report/text.hpp"

namespace huff::cli {
namespace {

constexpr double kBarsLeft = 96;
constexpr double kBarsWidth = 490;
constexpr double kBarsTop = 116;
constexpr double kRowHeight = 20;
constexpr std::array kFigureColumns{656.0, 746.0, Panel::kWidth - Panel::kMargin};

void draw_row(Panel& panel, const Comparison& comparison, const Result& row, double top, double pixels_per_byte) {
  double x = kBarsLeft;
  const auto stack = [&](std::uint64_t bytes, std::string_view colour, std::string_view what) {
    const double width = pixels_per_byte * static_cast<double>(bytes);
    panel.box({x, top + 3}, width, kRowHeight - 6, colour, fmt::format("{}: {}", what, counted(bytes, "byte")));
    x += width;
  };
  if (row.ledger) {
    stack(row.ledger->entropy, Panel::kBlue, "entropy");
    stack(row.ledger->redundancy, Panel::kOrange, "redundancy");
    stack(row.ledger->tables, Panel::kGreen, "tables");
    stack(row.ledger->framing, Panel::kRed, "framing");
  } else {
    stack(row.compressed_bytes, Panel::kGrey, row.name);
  }
  const double baseline = top + 14;
  panel.text({kBarsLeft - 8, baseline}, row.name, Panel::Anchor::end);
  panel.text({kFigureColumns[0], baseline}, percent_text(row.compressed_bytes, comparison.measured_bytes),
             Panel::Anchor::end);
  if (comparison.measured_bytes == 0) return;
  panel.text({kFigureColumns[1], baseline}, speed_text(comparison.measured_bytes, row.compress_seconds),
             Panel::Anchor::end);
  panel.text({kFigureColumns[2], baseline}, speed_text(comparison.measured_bytes, row.decompress_seconds),
             Panel::Anchor::end);
}

}  // namespace

Panel comparison_chart(const Comparison& comparison) {
  const double bottom = kBarsTop + kRowHeight * static_cast<double>(comparison.results.size());
  const std::string sample =
      comparison.is_sampled() ? "a sample of " + size_text(comparison.measured_bytes) + " out of " : "";
  Panel panel(bottom + 40, comparison.file,
              "Where the compressed bytes go, for " + sample + counted(comparison.bytes, "byte") +
                  ". Speeds are for one thread, in memory.");
  panel.legend({kBarsLeft, 80}, {{Panel::kBlue, "entropy"},
                                 {Panel::kOrange, "redundancy"},
                                 {Panel::kGreen, "tables"},
                                 {Panel::kRed, "framing"},
                                 {Panel::kGrey, "zstd"}});
  panel.text({kFigureColumns[0], kBarsTop - 8}, "Size", Panel::Anchor::end);
  panel.text({kFigureColumns[1], kBarsTop - 8}, "Compress", Panel::Anchor::end);
  panel.text({kFigureColumns[2], kBarsTop - 8}, "Decompress", Panel::Anchor::end);

  const std::uint64_t largest = std::max(
      comparison.bound_bytes, std::ranges::max(comparison.results, {}, &Result::compressed_bytes).compressed_bytes);
  const double pixels_per_byte = kBarsWidth / static_cast<double>(largest);
  const auto x_of = [&](std::uint64_t bytes) { return kBarsLeft + pixels_per_byte * static_cast<double>(bytes); };
  for (std::uint64_t bytes = 0; bytes <= largest; bytes += std::bit_ceil(largest / 6 + 1)) {
    panel.line({x_of(bytes), kBarsTop}, {x_of(bytes), bottom + 4}, Panel::kFaint);
    panel.text({x_of(bytes), bottom + 18}, size_text(bytes), Panel::Anchor::middle);
  }
  for (std::size_t i = 0; i < comparison.results.size(); ++i) {
    draw_row(panel, comparison, comparison.results[i], kBarsTop + kRowHeight * static_cast<double>(i), pixels_per_byte);
  }
  const double bound = x_of(comparison.bound_bytes);
  panel.line({bound, kBarsTop - 4}, {bound, bottom}, "#000", true);
  panel.text({bound, kBarsTop - 8}, "order-0 bound",
             bound > kBarsLeft + kBarsWidth - 30 ? Panel::Anchor::end : Panel::Anchor::middle);
  return panel;
}

}  // namespace huff::cli
