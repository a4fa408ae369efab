#include "cli/report/svg.hpp"

#include <fmt/format.h>

#include <array>
#include <cstddef>
#include <initializer_list>
#include <span>
#include <string>
#include <string_view>

#include "cli/report/text.hpp"

namespace huff::cli {
namespace {

std::string xml_text(std::string_view words) {
  std::string text;
  for (const char c : printable(words)) {
    if (c == '&') {
      text += "&amp;";
    } else if (c == '<' || c == '>') {
      text += c == '<' ? "&lt;" : "&gt;";
    } else {
      text += c;
    }
  }
  return text;
}

}  // namespace

Panel::Panel(double height, std::string_view title, std::string_view subtitle) : height_(height) {
  elements_ = fmt::format(R"(<text x="{}" y="32" font-size="17" font-weight="bold">{}</text>)"
                          "\n",
                          kMargin, xml_text(shortened(printable(title), 72)));
  text({kMargin, 53}, subtitle);
}

void Panel::text(Point at, std::string_view words, Anchor anchor) {
  constexpr std::array kAnchors{"", R"( text-anchor="middle")", R"( text-anchor="end")"};
  elements_ += fmt::format(R"(<text x="{:.1f}" y="{:.1f}"{}>{}</text>)"
                           "\n",
                           at.x, at.y, kAnchors[static_cast<std::size_t>(anchor)], xml_text(words));
}

void Panel::box(Point corner, double width, double height, std::string_view colour, std::string_view tooltip) {
  elements_ += fmt::format(R"(<rect x="{:.1f}" y="{:.1f}" width="{:.1f}" height="{:.1f}" fill="{}")", corner.x,
                           corner.y, width, height, colour);
  elements_ += tooltip.empty() ? "/>\n" : "><title>" + xml_text(tooltip) + "</title></rect>\n";
}

void Panel::line(Point from, Point to, std::string_view colour, bool dashed) {
  elements_ += fmt::format(R"(<path d="M{:.1f} {:.1f}L{:.1f} {:.1f}" stroke="{}"{}/>)"
                           "\n",
                           from.x, from.y, to.x, to.y, colour, dashed ? R"( stroke-dasharray="5 3")" : "");
}

void Panel::curve(std::span<const Point> points, double floor, std::string_view colour) {
  if (points.empty()) return;
  std::string list;
  for (const Point& point : points) list += fmt::format("{:.1f},{:.1f} ", point.x, point.y);
  elements_ += fmt::format(R"(<polygon points="{0}{1:.1f},{3:.1f} {2:.1f},{3:.1f}" fill="{4}" fill-opacity=".15"/>)"
                           "\n"
                           R"(<polyline points="{0}" fill="none" stroke="{4}" stroke-width="1.5"/>)"
                           "\n",
                           list, points.back().x, points.front().x, floor, colour);
}

void Panel::legend(Point at, std::initializer_list<Key> keys) {
  constexpr double kLetterWidth = 6.8;
  for (const Key& key : keys) {
    box({at.x, at.y - 10}, 11, 11, key.colour);
    text({at.x + 16, at.y}, key.label);
    at.x += 34 + kLetterWidth * static_cast<double>(key.label.size());
  }
}

std::string svg_document(std::span<const Panel> panels) {
  std::string body;
  double height = 0;
  for (const Panel& panel : panels) {
    body += fmt::format("<g transform=\"translate(0 {})\">\n{}</g>\n", height, panel.elements_);
    height += panel.height_;
  }
  return fmt::format(
      R"({0} width="{1}" height="{2}" viewBox="0 0 {1} {2}" font-family="sans-serif" font-size="12" fill="#222">)"
      "\n"
      R"(<rect width="{1}" height="{2}" fill="#fff"/>)"
      "\n{3}</svg>\n",
      kChartSignature, Panel::kWidth, height, body);
}

}  // namespace huff::cli
