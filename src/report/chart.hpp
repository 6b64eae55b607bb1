// Static charts for papers, as SVG. Series differ in shape and dash as well as in colour.
#pragma once

#include <array>
#include <string>
#include <vector>

namespace hubfront {

/// After the palette of Okabe and Ito, which stays distinct under the common colour deficiencies.
inline constexpr std::array kPalette{"#0072b2", "#d55e00", "#009e73", "#b5609a", "#c48600",
                                     "#3f9fd6", "#333333", "#7d5ba6", "#8c510a", "#6b8e00"};

/// A whole file, with the title written at its top.
std::string svg_document(double width, double height, const std::string& title, const std::string& body);

struct Mark {
  double x;
  double y;
  double low = 0;  ///< A range bar runs from `low` to `high`, if they differ.
  double high = 0;
};

struct Series {
  std::string name;
  std::vector<Mark> marks;
  bool joined = false;
  bool backdrop = false;  ///< Large and grey, for others to be drawn over.
};

struct Panel {
  std::string x_title;
  std::string y_title;
  std::vector<Series> series;
  std::vector<std::string> categories;  ///< If there are any, x is an index into them.
};

/// The panels side by side, under the title and one legend. They must have the same series in the same order.
std::string chart_svg(const std::string& title, const std::vector<Panel>& panels);

}  // namespace hubfront
