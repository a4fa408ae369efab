#pragma once

#include <initializer_list>
#include <span>
#include <string>
#include <string_view>

namespace huff::cli {

struct Point {
  double x;
  double y;
};

/// A part of a chart, as wide as the chart. Its y runs down from its own top.
class Panel {
 public:
  static constexpr double kWidth = 860;
  static constexpr double kMargin = 24;

  // Okabe and Ito's colours, which colour-blind readers can tell apart.
  static constexpr std::string_view kBlue = "#0072b2";
  static constexpr std::string_view kSky = "#56b4e9";
  static constexpr std::string_view kOrange = "#e69f00";
  static constexpr std::string_view kGreen = "#009e73";
  static constexpr std::string_view kRed = "#d55e00";
  static constexpr std::string_view kGrey = "#9a9a9a";
  static constexpr std::string_view kFaint = "#e4e4e4";

  enum class Anchor { start, middle, end };

  struct Key {
    std::string_view colour;
    std::string_view label;
  };

  /// Starts with a heading that may hold any bytes, and a line below it.
  Panel(double height, std::string_view title, std::string_view subtitle);

  void text(Point at, std::string_view words, Anchor anchor = Anchor::start);
  void box(Point corner, double width, double height, std::string_view colour, std::string_view tooltip = "");
  void line(Point from, Point to, std::string_view colour, bool dashed = false);

  /// A line through the points, shaded down to `floor`.
  void curve(std::span<const Point> points, double floor, std::string_view colour);

  void legend(Point at, std::initializer_list<Key> keys);

  /// A whole document of panels, one below another, that needs no font, script or other file.
  friend std::string svg_document(std::span<const Panel> panels);

 private:
  double height_;
  std::string elements_;
};

/// Every such document starts with this.
constexpr std::string_view kChartSignature = R"(<svg xmlns="http://www.w3.org/2000/svg" class="huff-chart")";

}  // namespace huff::cli
