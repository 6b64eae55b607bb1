#include "report/chart.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

#include "io/names.hpp"
#include "report/table.hpp"

namespace hubfront {
namespace {

constexpr double kLeft = 78;
constexpr double kRight = 18;
constexpr double kTop = 66;
constexpr double kPlotHeight = 270;
constexpr double kLetterWidth = 6.8;
constexpr std::array kDashes{"none", "6 3", "2 3", "8 3 2 3", "12 4", "1 5"};
constexpr std::array kShapes{"m-3 0a3 3 0 1 0 6 0a3 3 0 1 0-6 0",
                             "m-3.5 3h7l-3.5-6.5z",
                             "m-2.7-2.7h5.4v5.4h-5.4z",
                             "m0-4l4 4l-4 4l-4-4z",
                             "m-3.5-3h7l-3.5 6.5z",
                             "m-3-3l6 6m0-6l-6 6"};

/// Round ticks that cover some values.
class Axis {
 public:
  void add(double value) {
    least_ = std::min(least_, value);
    most_ = std::max(most_, value);
  }

  void fit() {
    if (least_ > most_) least_ = most_ = 0;
    const double size = std::max(std::abs(least_), std::abs(most_));
    const double pad =
        most_ - least_ > 1e-6 * size ? 0.05 * (most_ - least_) : std::max(0.05 * size, size > 0 ? 0.0 : 1.0);
    least_ -= pad;
    most_ += pad;
    const double power = std::pow(10, std::floor(std::log10((most_ - least_) / 6)));
    for (const double multiple : {1, 2, 5, 10}) {
      step_ = multiple * power;
      if ((most_ - least_) / step_ <= 6) break;
    }
  }

  void fit_categories(std::size_t count) {
    least_ = -0.5;
    most_ = static_cast<double>(count) - 0.5;
    step_ = 1;
  }

  [[nodiscard]] double share(double value) const { return (value - least_) / (most_ - least_); }

  [[nodiscard]] std::vector<double> ticks() const {
    std::vector<double> values;
    for (auto i = std::llround(std::ceil(least_ / step_)); static_cast<double>(i) * step_ <= most_; ++i)
      values.push_back(static_cast<double>(i) * step_);
    return values;
  }

  [[nodiscard]] std::string label(double tick) const {
    const double size = std::max(std::abs(least_), std::abs(most_));
    if (size >= 1e6 && size < 1e12 && tick != 0) return fmt::format("{:.7g}M", tick / 1e6);
    return size >= 1e4 && size < 1e12 && tick != 0 ? fmt::format("{:.7g}k", tick / 1e3)
                                                   : fmt::format("{:.7g}", tick);
  }

 private:
  double least_ = std::numeric_limits<double>::infinity();
  double most_ = -std::numeric_limits<double>::infinity();
  double step_ = 1;
};

std::string text_at(double x, double y, const char* anchor, const std::string& text, int turn = 0) {
  return fmt::format("<text transform=\"translate({:.1f} {:.1f}) rotate({})\" text-anchor=\"{}\">{}</text>\n",
                     x, y, turn, anchor, xml_escaped(text));
}

struct Pen {
  std::size_t style;
  bool backdrop;

  [[nodiscard]] std::string mark(double x, double y) const {
    return fmt::format("M{:.1f} {:.1f}{}", x, y,
                       backdrop ? "m-6 0a6 6 0 1 0 12 0a6 6 0 1 0-12 0" : kShapes[style % kShapes.size()]);
  }
  [[nodiscard]] std::string draw(const std::string& path, bool dashed) const {
    if (backdrop) return fmt::format("<path d=\"{}\" fill=\"#d4d4d4\"/>\n", path);
    return fmt::format(
        "<path d=\"{}\" fill=\"none\" stroke=\"{}\" stroke-width=\"1.3\" stroke-dasharray=\"{}\"/>\n", path,
        kPalette[style % kPalette.size()], dashed ? kDashes[style % kDashes.size()] : "none");
  }
};

std::vector<Pen> pens_for(const std::vector<Series>& all) {
  std::vector<Pen> pens;
  pens.reserve(all.size());
  std::size_t style = 0;
  for (const Series& series : all) pens.push_back({series.backdrop ? 0 : style++, series.backdrop});
  return pens;
}

double longest_category(const Panel& panel) {
  std::size_t longest = 0;
  for (const std::string& category : panel.categories) longest = std::max(longest, display_width(category));
  return kLetterWidth * static_cast<double>(longest);
}

class Plot {
 public:
  Plot(const Panel& panel, double left, double width) : panel_(panel), left_(left), width_(width) {
    for (const Series& series : panel.series) {
      for (const Mark& mark : series.marks) {
        x_.add(mark.x);
        y_.add(mark.y);
        if (mark.low == mark.high) continue;
        y_.add(mark.low);
        y_.add(mark.high);
      }
    }
    x_.fit();
    y_.fit();
    if (!panel.categories.empty()) x_.fit_categories(panel.categories.size());
  }

  [[nodiscard]] bool slanted() const {
    return (longest_category(panel_) + 4) * static_cast<double>(panel_.categories.size()) > width_;
  }
  [[nodiscard]] double label_height() const { return slanted() ? 16 + 0.72 * longest_category(panel_) : 18; }

  [[nodiscard]] std::string svg() const {
    std::string out = frame();
    const std::vector<Pen> pens = pens_for(panel_.series);
    for (std::size_t s = 0; s < pens.size(); ++s) {
      std::string marks;
      std::string line;
      for (const Mark& mark : panel_.series[s].marks) {
        marks += pens[s].mark(x(mark.x), y(mark.y));
        if (mark.low != mark.high)
          marks += fmt::format("M{:.1f} {:.1f}h6h-3V{:.1f}h3h-6", x(mark.x) - 3, y(mark.low), y(mark.high));
        line += fmt::format("{}{:.1f} {:.1f}", line.empty() ? "M" : "L", x(mark.x), y(mark.y));
      }
      if (panel_.series[s].joined) out += pens[s].draw(line, true);
      out += pens[s].draw(marks, false);
    }
    return out;
  }

 private:
  [[nodiscard]] double x(double value) const { return left_ + width_ * x_.share(value); }
  [[nodiscard]] double y(double value) const { return kTop + kPlotHeight * (1 - y_.share(value)); }

  [[nodiscard]] std::string frame() const {
    constexpr double kBottom = kTop + kPlotHeight;
    std::string out;
    std::string grid;
    for (const double tick : y_.ticks()) {
      grid += fmt::format("M{:.1f} {:.1f}h{:.1f}", left_, y(tick), width_);
      out += text_at(left_ - 6, y(tick) + 4, "end", y_.label(tick));
    }
    for (const double tick : x_.ticks()) {
      grid += fmt::format("M{:.1f} {:.1f}v{:.1f}", x(tick), kTop, kPlotHeight);
      const std::string label =
          panel_.categories.empty() ? x_.label(tick) : panel_.categories[static_cast<std::size_t>(tick)];
      out += slanted() ? text_at(x(tick) + 3, kBottom + 13, "end", label, -45)
                       : text_at(x(tick), kBottom + 16, "middle", label);
    }
    out += text_at(left_ + width_ / 2, kBottom + label_height() + 18, "middle", panel_.x_title);
    out += text_at(left_ - kLeft + 18, kTop + kPlotHeight / 2, "middle", panel_.y_title, -90);
    return out + fmt::format(
                     "<path d=\"{}\" stroke=\"#ececec\"/>\n<path d=\"M{:.1f} {}V{}h{:.1f}\" fill=\"none\" "
                     "stroke=\"#444\"/>\n",
                     grid, left_, kTop, kBottom, width_);
  }

  const Panel& panel_;
  double left_;
  double width_;
  Axis x_;
  Axis y_;
};

}  // namespace

std::string chart_svg(const std::string& title, const std::vector<Panel>& panels) {
  std::string body;
  const std::vector<Pen> pens = pens_for(panels[0].series);
  double legend_end = kLeft;
  for (std::size_t s = 0; s < pens.size(); ++s) {
    const Series& series = panels[0].series[s];
    if (series.joined) body += pens[s].draw(fmt::format("M{:.1f} 45h28", legend_end), true);
    body += pens[s].draw(pens[s].mark(legend_end + 14, 45), false) +
            text_at(legend_end + 32, 49, "start", series.name);
    legend_end += 52 + kLetterWidth * static_cast<double>(display_width(series.name));
  }
  double width = 0;
  double height = 0;
  for (const Panel& panel : panels) {
    const double plot_width =
        std::max(panels.size() == 1 ? 620.0 : 290.0, 16.0 * static_cast<double>(panel.categories.size()));
    const Plot plot(panel, width + kLeft, plot_width);
    body += plot.svg();
    width += kLeft + plot_width + kRight;
    height = std::max(height, kTop + kPlotHeight + plot.label_height() + 30);
  }
  return svg_document(std::max({width, legend_end, kLeft + 8.4 * static_cast<double>(display_width(title))}),
                      height, title, body);
}

std::string svg_document(double width, double height, const std::string& title, const std::string& body) {
  return fmt::format(
      R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0:.0f}" height="{1:.0f}" viewBox="0 0 {0:.0f} {1:.0f}"
 font-family="Helvetica, Arial, sans-serif" font-size="12" fill="#222" role="img">
<title>{2}</title>
<rect width="100%" height="100%" fill="#fff"/>
<text x="{3}" y="22" font-size="14" font-weight="bold">{2}</text>
{4}</svg>
)",
      width, height, xml_escaped(title), kLeft, body);
}

}  // namespace hubfront
