#include "report/network_svg.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "analysis/ties.hpp"
#include "io/names.hpp"
#include "model/units.hpp"
#include "model/words.hpp"
#include "report/chart.hpp"
#include "report/design_text.hpp"
#include "report/links.hpp"
#include "report/map.hpp"
#include "report/table.hpp"

namespace hubfront {
namespace {

constexpr double kMapSize = 820;
constexpr double kMargin = 90;
/// The map's ground begins below the title and the figures.
constexpr double kGroundTop = 54;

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
std::string arrow(const Spot& from, const Spot& to, double width) {
  const double barb_length = 6 + width;
  const double length = std::hypot(to.x - from.x, to.y - from.y);
  if (length < 14) return segment(from, to);
  const Spot along{(to.x - from.x) / length, (to.y - from.y) / length};
  const Spot tip{(from.x + to.x) / 2 + 3 * along.x, (from.y + to.y) / 2 + 3 * along.y};
  const auto barb = [&](double side) {
    return segment(tip, {tip.x - barb_length * along.x + side * along.y,
                         tip.y - barb_length * along.y - side * along.x});
  };
  return segment(from, to) + barb(barb_length / 2) + barb(-barb_length / 2);
}

std::string line_svg(LinkKind kind, const Spot& from, const Spot& to, const char* colour, double width) {
  const std::string style = kind == LinkKind::hub ? R"(opacity="0.3")"
                            : kind == LinkKind::direct
                                ? fmt::format(R"(stroke-dasharray="{:.0f} 3")", 4 + 2 * width)
                                : R"(stroke-linecap="round")";
  return fmt::format("<path d=\"{}\" fill=\"none\" stroke=\"{}\" stroke-width=\"{:.1f}\" {}/>\n",
                     kind == LinkKind::tour ? arrow(from, to, width) : segment(from, to), colour, width,
                     style);
}

/// The widths of lines by their flow. A crowded picture has thinner ones.
class LineWidths {
 public:
  LineWidths(const std::vector<DrawnLink>& links, std::size_t nodes)
      : most_flow(widest_flow(links)),
        room_(std::clamp(std::sqrt(30 / static_cast<double>(nodes)), 0.4, 1.0)) {}

  double operator()(double flow) const {
    return most_flow > 0 ? kThinnestLine + room_ * (kWidestLine - kThinnestLine) * std::sqrt(flow / most_flow)
                         : 1.4;
  }

  const double most_flow;

 private:
  double room_;
};

/// The greatest of 1, 2 and 5 times a power of ten that is not above the value.
double round_below(double value) {
  const double power = std::pow(10, std::floor(std::log10(value)));
  return power * (value >= 5 * power ? 5 : value >= 2 * power ? 2 : 1);
}

std::string caption(double x, double y, const std::string& text) {
  return fmt::format("<text x=\"{:.1f}\" y=\"{:.1f}\">{}</text>\n", x, y + 4, xml_escaped(text));
}

/// The sea, the land and the borders, down to `bottom`.
std::string ground_svg(const Map& map, double left, double bottom) {
  if (!map.on_globe) return "";
  const double scale = kMapSize / kMapSteps;
  return fmt::format(
      "<svg y=\"{0}\" width=\"100%\" height=\"{1:.1f}\"><rect width=\"100%\" height=\"100%\" "
      "fill=\"#e3eef6\"/>\n"
      "<g transform=\"translate({2:.1f} {3}) scale({4})\" stroke-width=\"{5:.1f}\" "
      "stroke-linejoin=\"round\">\n"
      "<path class=\"land\" d=\"{6}\" fill=\"#fbfaf6\" fill-rule=\"evenodd\" stroke=\"#9db4c6\"/>\n"
      "<path class=\"borders\" d=\"{7}\" fill=\"none\" stroke=\"#bdb6ab\"/>\n</g></svg>\n",
      kGroundTop, bottom - kGroundTop, left, kMargin - kGroundTop, scale, 0.8 / scale, map.land, map.borders);
}

std::string scale_bar(const Map& map, double y) {
  const double distance = round_below(map.side / 5);
  const double length = kMapSize * distance / map.side;
  return fmt::format("<path class=\"scale\" d=\"M20 {:.1f}v5h{:.1f}v-5\" fill=\"none\" stroke=\"#222\"/>\n",
                     y, length) +
         caption(26 + length, y + 1, with_unit(readable(distance, 1), map.on_globe ? "km" : "in x and y"));
}

class Drawing {
 public:
  Drawing(const Instance& instance, const Design& design, Layout spots, double left)
      : instance_(instance), design_(design), spots_(std::move(spots)) {
    for (Spot& spot : spots_) {
      spot = {left + kMapSize * spot.x, kMargin + kMapSize * spot.y};
      taken_.push_back({spot.x - 3, spot.y - 3, spot.x + 3, spot.y + 3});
    }
    for (std::size_t k = 0; k < design.hubs.size(); ++k)
      colours_[design.hubs[k].node] = kPalette[k % kPalette.size()];
  }

  std::string svg(const std::vector<DrawnLink>& links, const LineWidths& widths) {
    std::string lines;
    for (const auto& [kind, from, to, hub, flow] : links)
      lines += line_svg(kind, spots_[from], spots_[to], kind == LinkKind::hub ? "#444" : colours_[hub],
                        widths(flow));
    std::string marks;
    std::string labels;
    for (const Hub& hub : design_.hubs) labels += label(hub.node, true);
    for (const Hub& hub : design_.hubs) {
      for_each_node(hub, [&](int node) {
        if (node == hub.node) return;
        marks += fmt::format(
            "<circle cx=\"{:.1f}\" cy=\"{:.1f}\" r=\"3.2\" fill=\"#fff\" stroke=\"{}\" "
            "stroke-width=\"1.5\"><title>{}</title></circle>\n",
            spots_[node].x, spots_[node].y, colours_[hub.node], xml_escaped(place_name(instance_, node)));
        labels += label(node, false);
      });
      marks += hub_mark(spots_[hub.node], colours_[hub.node]);
    }
    for (const int site : unused_sites(design_, spots_.size())) {
      marks += site_mark(spots_[site]);
      labels += label(site, false);
    }
    return lines + marks + labels;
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
    constexpr std::size_t kMostNamedPlaces = 2000;  // Among more, names would hide the network.
    if (!is_hub && spots_.size() > kMostNamedPlaces) return "";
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
  std::map<int, const char*> colours_;  ///< By the node of each hub.
};

std::string legend(double y, bool with_sites, const LineWidths& widths, const std::string& flow_unit) {
  const auto sample = [&](LinkKind kind, double x, double width, const std::string& text) {
    return line_svg(kind, {x, y}, {x + 30, y}, "#444", width) + caption(x + 36, y, text);
  };
  std::string svg =
      Drawing::hub_mark({26, y}, "#888") + caption(40, y, "hub") + sample(LinkKind::hub, 80, 3, "hub link") +
      sample(LinkKind::direct, 180, 1.3, "direct link") + sample(LinkKind::tour, 290, 1.4, "tour");
  if (with_sites) svg += Drawing::site_mark({376, y}) + caption(386, y, "unused site");
  if (widths.most_flow == 0) return svg;
  svg += caption(490, y, "flow:");
  for (const auto& [x, divisor] : {std::pair{530, 100}, {680, 10}, {830, 1}}) {
    const double flow = round_below(widths.most_flow) / divisor;
    svg += sample(LinkKind::hub, x, widths(flow), with_unit(readable(flow, 1), flow_unit));
  }
  return svg;
}

}  // namespace

std::string network_svg(const Briefing& briefing, const Solution& solution) {
  const Instance& instance = briefing.instance;
  const Design& design = solution.design;
  const std::optional<Map> map = map_of(instance);
  const Layout spots = map ? map->spots : ring_layout(design, instance.nodes.size());
  const Spot extent = map ? map->extent : Frame(spots, 0).extent;
  const double left = kMargin + kMapSize * (1 - extent.x) / 2;
  const double bottom = kMargin + kMapSize * extent.y + 50;
  const std::vector<DrawnLink> links = links_of(briefing.problem, design, briefing.explain(solution));
  const LineWidths widths(links, spots.size());
  std::string body = caption(78, 38, figures_line(briefing, solution));
  if (map) body += ground_svg(*map, left, bottom) + scale_bar(*map, bottom - 18);
  body += Drawing(instance, design, spots, left).svg(links, widths);
  body += legend(bottom + 20, !unused_sites(design, spots.size()).empty(), widths, instance.units.flow);
  return svg_document(kMapSize + 2 * kMargin, bottom + 40,
                      instance.name.empty() ? "Hub network" : instance.name, body);
}

}  // namespace hubfront
