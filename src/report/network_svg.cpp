#include "report/network_svg.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "analysis/ties.hpp"
#include "io/names.hpp"
#include "model/words.hpp"
#include "report/chart.hpp"
#include "report/layout.hpp"
#include "report/table.hpp"

namespace hubfront {
namespace {

constexpr double kMapSize = 820;
constexpr double kMargin = 80;

struct Rectangle {
  double left, top, right, bottom;
  [[nodiscard]] bool meets(const Rectangle& other) const {
    return left < other.right && other.left < right && top < other.bottom && other.top < bottom;
  }
};

std::string segment(const Spot& from, const Spot& to) {
  return fmt::format("M{:.1f} {:.1f}L{:.1f} {:.1f}", from.x, from.y, to.x, to.y);
}

/// A segment with an arrowhead at its middle, if it is long enough for one.
std::string arrow(const Spot& from, const Spot& to) {
  const double length = std::hypot(to.x - from.x, to.y - from.y);
  if (length < 14) return segment(from, to);
  const Spot along{(to.x - from.x) / length, (to.y - from.y) / length};
  const Spot tip{(from.x + to.x) / 2 + 3 * along.x, (from.y + to.y) / 2 + 3 * along.y};
  const auto barb = [&](double side) {
    return segment(tip, {tip.x - 7 * along.x + side * along.y, tip.y - 7 * along.y - side * along.x});
  };
  return segment(from, to) + barb(3.5) + barb(-3.5);
}

std::string stroke(const std::string& path, const char* colour, const char* style) {
  return path.empty() ? ""
                      : fmt::format("<path d=\"{}\" fill=\"none\" stroke=\"{}\" {}/>\n", path, colour, style);
}

constexpr const char* kHubLinkStyle = R"(stroke-width="3" opacity="0.3")";
constexpr const char* kDirectStyle = R"(stroke-width="1.3" stroke-dasharray="4 3")";
constexpr const char* kTourStyle = R"(stroke-width="1.4" stroke-linecap="round")";

class Drawing {
 public:
  Drawing(const Instance& instance, const Design& design)
      : instance_(instance),
        design_(design),
        spots_(map_layout(instance).value_or(ring_layout(design, instance.nodes.size()))) {
    for (Spot& spot : spots_) {
      spot = {kMargin + kMapSize * spot.x, kMargin + kMapSize * spot.y};
      bottom_ = std::max(bottom_, spot.y);
      taken_.push_back({spot.x - 3, spot.y - 3, spot.x + 3, spot.y + 3});
    }
  }

  [[nodiscard]] double bottom() const { return bottom_; }

  std::string svg() {
    std::string hub_links;
    std::string routes;
    std::string marks;
    std::string labels;
    for (const Hub& hub : design_.hubs) labels += label(hub.node, true);
    for (std::size_t k = 0; k < design_.hubs.size(); ++k) {
      const Hub& hub = design_.hubs[k];
      const char* colour = kPalette[k % kPalette.size()];
      const Spot& centre = spots_[hub.node];
      std::string direct;
      std::string tours;
      std::vector<int> nodes = hub.direct;
      for (std::size_t other = 0; other < k; ++other)
        hub_links += segment(spots_[design_.hubs[other].node], centre);
      for (const int node : hub.direct) direct += segment(spots_[node], centre);
      for (const std::vector<int>& tour : hub.tours) {
        for (std::size_t t = 0; t <= tour.size(); ++t)
          tours += arrow(t == 0 ? centre : spots_[tour[t - 1]], t == tour.size() ? centre : spots_[tour[t]]);
        nodes.insert(nodes.end(), tour.begin(), tour.end());
      }
      routes += stroke(direct, colour, kDirectStyle) + stroke(tours, colour, kTourStyle);
      for (const int node : nodes) {
        marks += fmt::format(
            "<circle cx=\"{:.1f}\" cy=\"{:.1f}\" r=\"3.2\" fill=\"#fff\" stroke=\"{}\" "
            "stroke-width=\"1.5\"><title>{}</title></circle>\n",
            spots_[node].x, spots_[node].y, colour, xml_escaped(place_name(instance_, node)));
        labels += label(node, false);
      }
      marks += hub_mark(centre, colour);
    }
    for (const int site : unused_sites(design_, spots_.size())) {
      marks += site_mark(spots_[site]);
      labels += label(site, false);
    }
    return stroke(hub_links, "#444", kHubLinkStyle) + routes + marks + labels;
  }

  static std::string hub_mark(const Spot& at, const char* colour) {
    return fmt::format(
        "<rect x=\"{:.1f}\" y=\"{:.1f}\" width=\"13\" height=\"13\" fill=\"{}\" stroke=\"#222\"/>\n",
        at.x - 6.5, at.y - 6.5, colour);
  }

  static std::string site_mark(const Spot& at) {
    return fmt::format(
        "<rect x=\"{:.1f}\" y=\"{:.1f}\" width=\"7\" height=\"7\" fill=\"#fff\" stroke=\"#888\"/>\n",
        at.x - 3.5, at.y - 3.5);
  }

 private:
  /// On the first side that is free. Only a hub's name is written where none is.
  std::string label(int node, bool is_hub) {
    const std::string name = place_name(instance_, node);
    const double size = is_hub ? 14 : 10.5;
    const double width = 0.64 * size * static_cast<double>(display_width(name));
    const double gap = is_hub ? 9 : 5;
    const Spot& at = spots_[node];
    std::vector<Rectangle> places;
    for (const Spot& corner :
         {Spot{gap, -size / 2}, {-gap - width, -size / 2}, {-width / 2, -gap - size}, {-width / 2, gap}}) {
      places.push_back({at.x + corner.x, at.y + corner.y, at.x + corner.x + width, at.y + corner.y + size});
    }
    const auto free = std::find_if(places.begin(), places.end(), [&](const Rectangle& place) {
      return std::none_of(taken_.begin(), taken_.end(),
                          [&](const Rectangle& other) { return place.meets(other); });
    });
    if (free == places.end() && !is_hub) return "";
    const Rectangle place = taken_.emplace_back(free == places.end() ? places[0] : *free);
    return fmt::format(
        "<text x=\"{:.1f}\" y=\"{:.1f}\" font-size=\"{}\"{} text-anchor=\"middle\" stroke=\"#fff\" "
        "stroke-width=\"3\" stroke-linejoin=\"round\" paint-order=\"stroke\">{}</text>\n",
        place.left + width / 2, place.bottom - 0.15 * size, size, is_hub ? " font-weight=\"bold\"" : "",
        xml_escaped(name));
  }

  const Instance& instance_;
  const Design& design_;
  Layout spots_;
  std::vector<Rectangle> taken_;
  double bottom_ = 0;
};

std::string legend(double y, bool with_sites) {
  const auto caption = [&](double x, const char* text) {
    return fmt::format("<text x=\"{}\" y=\"{:.1f}\">{}</text>\n", x, y + 4, text);
  };
  return Drawing::hub_mark({86, y}, "#888") + caption(100, "hub") +
         stroke(segment({150, y}, {190, y}), "#444", kHubLinkStyle) + caption(196, "hub link") +
         stroke(segment({270, y}, {310, y}), "#444", kDirectStyle) + caption(316, "direct link") +
         stroke(arrow({400, y}, {440, y}), "#444", kTourStyle) + caption(446, "tour") +
         (with_sites ? Drawing::site_mark({506, y}) + caption(516, "unused site") : "");
}

}  // namespace

std::string network_svg(const Instance& instance, const Solution& solution) {
  Drawing drawing(instance, solution.design);
  const std::string title =
      fmt::format("{}{}cost {}, social benefit {}, longest time {}", instance.name,
                  instance.name.empty() ? "" : ": ", readable(solution.objectives.cost),
                  readable(solution.objectives.social), readable(solution.objectives.time, 4));
  return svg_document(kMapSize + 2 * kMargin, drawing.bottom() + kMargin, title,
                      drawing.svg() + legend(drawing.bottom() + 50,
                                             !unused_sites(solution.design, instance.nodes.size()).empty()));
}

}  // namespace hubfront
