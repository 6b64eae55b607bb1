#include "io/vrplib.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <set>

#include "hubfront/error.hpp"
#include "io/routing_instance.hpp"
#include "io/word_stream.hpp"
#include "model/flags.hpp"
#include "model/globe.hpp"
#include "model/keys.hpp"
#include "model/words.hpp"

namespace hubfront {
namespace {

struct EdgeWeightType {
  const char* name;
  std::optional<Rounding> rounding;  ///< Empty if the file lists the lengths.
};

constexpr std::array<EdgeWeightType, 5> kEdgeWeightTypes{{{"EUC_2D", Rounding::nearest},
                                                          {"CEIL_2D", Rounding::up},
                                                          {"FLOOR_2D", Rounding::down},
                                                          {"EXACT_2D", Rounding::none},
                                                          {"EXPLICIT", {}}}};

/// Which cells of each row a file lists. A triangle by columns is the other triangle by rows.
struct EdgeWeightFormat {
  const char* name;
  bool lower;
  bool diagonal;
  bool upper;
};

constexpr std::array<EdgeWeightFormat, 10> kEdgeWeightFormats{{
    {"FUNCTION", false, false, false},
    {"FULL_MATRIX", true, true, true},
    {"LOWER_ROW", true, false, false},
    {"UPPER_ROW", false, false, true},
    {"LOWER_DIAG_ROW", true, true, false},
    {"UPPER_DIAG_ROW", false, true, true},
    {"LOWER_COL", false, false, true},
    {"UPPER_COL", true, false, false},
    {"LOWER_DIAG_COL", false, true, true},
    {"UPPER_DIAG_COL", true, true, false},
}};

/// The sections that have a line for each vehicle, as PyVRP writes them.
constexpr std::array<NamedField<VehicleType, double>, 3> kVehicleSections{{
    {"CAPACITY_SECTION", &VehicleType::capacity},
    {"VEHICLES_FIXED_COST_SECTION", &VehicleType::cost},
    {"VEHICLES_UNIT_DISTANCE_COST_SECTION", &VehicleType::link_factor},
}};
constexpr const char* kPickupSection = "PICKUP_AND_DELIVERY_SECTION";
constexpr int kMostListedVehicles = kMaxVehicleTypes * kMaxMatrixNodes;

/// The keyword that a line begins with, which is empty if there is none.
std::string_view keyword_of(std::string_view line) {
  if (line.empty() || line[0] < 'A' || line[0] > 'Z') return {};
  return line.substr(0, line.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_"));
}

class VrplibReader {
 public:
  VrplibReader(std::string_view text, const std::string& source, const BenchmarkOptions& options)
      : words_(text, source), source_(source), options_(options) {}

  Instance read() {
    for (std::string_view line = words_.next_line(); !line.empty() && line != "EOF";
         line = words_.next_line()) {
      key_ = keyword_of(line);
      std::string_view value = trim(line.substr(key_.size()));
      if (key_.empty())
        words_.refuse(fmt::format("{} stands where a keyword or a section should begin", in_quotes(line)));
      if (value.starts_with(':')) value = trim(value.substr(1));
      if (!seen_.insert(key_).second && key_ != "COMMENT")
        words_.refuse(fmt::format("{} is given twice", key_));
      if (key_.ends_with("_SECTION")) {
        read_section(value);
      } else {
        read_keyword(value);
      }
    }
    if (const std::string_view line = words_.next_line(); !line.empty())
      words_.refuse(fmt::format("{} follows EOF", in_quotes(line)));
    return finish();
  }

 private:
  void read_keyword(std::string_view value) {
    if (key_ == "NAME") {
      name_ = value;
    } else if (key_ == "TYPE") {
      const std::string_view type = choose(value, std::array{"CVRP", "ACVRP", "DCVRP", "HFVRP", "VRPSPD"});
      is_mixed_ = type == "HFVRP";
      is_pickup_type_ = type == "VRPSPD";
    } else if (key_ == "DIMENSION") {
      nodes_.resize(whole_in(value, kMinNodes + 1, kMaxNodes));
      demands_.resize(nodes_.size());
    } else if (key_ == "CAPACITY") {
      capacity_ = number_in(value);
      if (capacity_ == 0) words_.refuse("CAPACITY: 0 is not above 0");
    } else if (key_ == "VEHICLES") {
      vehicles_ = static_cast<int>(whole_in(value, 1, kMaxCount));
    } else if (key_ == "DISTANCE") {
      longest_route_ = number_in(value);
    } else if (key_ == "SERVICE_TIME") {
      service_time_ = number_in(value);
    } else if (key_ == "EDGE_WEIGHT_TYPE") {
      type_ = choose(value, kEdgeWeightTypes);
    } else if (key_ == "EDGE_WEIGHT_FORMAT") {
      format_ = choose(value, kEdgeWeightFormats);
    } else if (key_ == "NODE_COORD_TYPE") {
      choose(value, std::array{"TWOD_COORDS", "NO_COORDS"});
    } else if (key_ != "COMMENT" && key_ != "DISPLAY_DATA_TYPE" &&
               key_ != "SCALE") {  // SCALE is the precision of LKH's lengths.
      refuse_unsupported();
    }
  }

  void read_section(std::string_view rest_of_line) {
    const bool coordinates = key_ == "NODE_COORD_SECTION" || key_ == "DISPLAY_DATA_SECTION";
    const auto* const of_vehicles =
        std::ranges::find_if(kVehicleSections, [&](const auto& section) { return key_ == section.name; });
    if (of_vehicles == kVehicleSections.end() && !coordinates && key_ != "DEMAND_SECTION" &&
        key_ != kPickupSection && key_ != "DEPOT_SECTION" && key_ != "EDGE_WEIGHT_SECTION")
      refuse_unsupported();
    if (!rest_of_line.empty()) words_.refuse(fmt::format("the numbers of {} begin on the next line", key_));
    if (nodes_.empty()) words_.refuse(fmt::format("DIMENSION must come before {}", key_));
    if (of_vehicles != kVehicleSections.end()) {
      read_vehicles(of_vehicles->field);
    } else if (coordinates) {
      // Lengths follow from NODE_COORD_SECTION, so coordinates for display must not replace those.
      const bool kept = key_ == "NODE_COORD_SECTION" || !seen_.contains("NODE_COORD_SECTION");
      read_rows(nodes_.size(), "node", "DIMENSION", [&](std::size_t node) {
        for (const auto field : {&Node::x, &Node::y}) {
          const double value = number_in(words_.next(), -kMaxValue);
          if (kept) nodes_[node].*field = value;
        }
      });
    } else if (key_ == "DEMAND_SECTION") {
      read_rows(nodes_.size(), "node", "DIMENSION",
                [&](std::size_t node) { demands_[node] = number_in(words_.next()); });
    } else if (key_ == kPickupSection) {
      read_rows(nodes_.size(), "node", "DIMENSION", [&](std::size_t node) { read_pickup(nodes_[node]); });
    } else if (key_ == "DEPOT_SECTION") {
      read_depot();
    } else {
      read_edge_weights();
    }
  }

  /// Each node or vehicle has one line, which begins with its number. The keyword `counter` gave their count.
  template <class ReadValues>
  void read_rows(std::size_t count, const char* item, const char* counter, const ReadValues& read_values) {
    std::vector<bool> listed(count);
    for (std::size_t row = 0; row < count; ++row) {
      if (!parse_number(words_.peek()))
        words_.refuse(fmt::format("{} ends after {} of the {} {}s of {}", key_, row, count, item, counter));
      const std::size_t index = whole_in(words_.next(), 1, count) - 1;
      if (listed[index]) words_.refuse(fmt::format("{} has {} {} twice", key_, item, index + 1));
      listed[index] = true;
      if (words_.at_end_of_line())
        words_.refuse(fmt::format("{} has no values for {} {}", key_, item, index + 1));
      read_values(index);
      if (!words_.at_end_of_line())
        words_.refuse(fmt::format("{} has too many values for {} {}", key_, item, index + 1));
    }
  }

  /// LKH-3 writes a demand that it does not use, a time window, a service time, the pick-up and the delivery.
  void read_pickup(Node& node) {
    words_.next();
    if (number_in(words_.next()) > 0) words_.refuse(fmt::format("{}: time windows are not supported", key_));
    if (const double latest = number_in(words_.next()); latest > 0)
      earliest_closing_ = std::min(earliest_closing_, latest);
    node.stop_time = number_in(words_.next());
    node.collect = number_in(words_.next());
    node.deliver = number_in(words_.next());
  }

  /// No route is longer than the longest way out of each node, with all stops. So a limit above that never
  /// binds.
  [[nodiscard]] double longest_conceivable_route() const {
    double radius = 0;
    for (const Node& node : nodes_) radius = std::max(radius, distance_between(node, nodes_[depot_], false));
    const std::size_t n = nodes_.size();
    double sum = 0;
    for (std::size_t node = 0; node < n; ++node) {
      const double longest_way = lengths_.empty()
                                     ? distance_between(nodes_[node], nodes_[depot_], false) + radius + 1
                                     : std::ranges::max(std::span(lengths_).subspan(node * n, n));
      sum += nodes_[node].stop_time + longest_way;
    }
    return sum;
  }

  void read_vehicles(double VehicleType::*field) {
    if (!vehicles_) words_.refuse(fmt::format("VEHICLES must come before {}", key_));
    if (vehicles_ > kMostListedVehicles)
      words_.refuse(fmt::format("{} can list at most {} vehicles", key_, kMostListedVehicles));
    fleet_.resize(vehicles_.value_or(0));
    const double least = field == &VehicleType::capacity ? kMinVehicleCapacity : 0;
    read_rows(fleet_.size(), "vehicle", "VEHICLES",
              [&](std::size_t vehicle) { fleet_[vehicle].*field = number_in(words_.next(), least); });
  }

  /// Gives every listed vehicle its capacity, and makes the largest the one that a demand must fit.
  void settle_capacities() {
    if (seen_.contains("CAPACITY") == seen_.contains("CAPACITY_SECTION"))
      fail(capacity_ > 0 ? "CAPACITY_SECTION contradicts CAPACITY" : "CAPACITY is missing");
    const double common = capacity_;
    for (VehicleType& vehicle : fleet_) {
      if (common > 0) vehicle.capacity = common;
      capacity_ = std::max(capacity_, vehicle.capacity);
    }
  }

  void read_depot() {
    depot_ = whole_in(words_.next(), 1, nodes_.size()) - 1;
    if (!parse_number(words_.peek())) return;  // Some files leave out the -1 that ends the list.
    if (parse_number(words_.next()) != -1) words_.refuse("DEPOT_SECTION: several depots are not supported");
  }

  void read_edge_weights() {
    if (!format_.lower && !format_.upper)
      words_.refuse("an EDGE_WEIGHT_FORMAT such as LOWER_ROW must come before EDGE_WEIGHT_SECTION");
    const std::size_t n = nodes_.size();
    if (n > kMaxMatrixNodes)
      words_.refuse(fmt::format(
          "EDGE_WEIGHT_SECTION: a file that lists its lengths may have at most {} nodes, and this has {}",
          kMaxMatrixNodes, n));
    lengths_.resize(n * n);
    for (std::size_t i = 0; i < n; ++i) {
      for (std::size_t j = 0; j < n; ++j) {
        if (!(j < i ? format_.lower : j > i ? format_.upper : format_.diagonal)) continue;
        lengths_[i * n + j] = number_in(words_.next());
        if (format_.lower != format_.upper) lengths_[j * n + i] = lengths_[i * n + j];
      }
    }
  }

  /// TSPLIB rounds EUC_2D, but the sets whose coordinates have decimals were published with exact lengths.
  /// So were those with a mixed fleet.
  [[nodiscard]] std::optional<Rounding> choose_rounding() const {
    if (!type_.rounding) {
      if (options_.rounding) fail(fmt::format("it lists its lengths, so it takes no {}", flags::kRound));
      return std::nullopt;
    }
    if (options_.rounding) return options_.rounding;
    if (is_mixed_ && type_.name == std::string_view("EUC_2D")) return Rounding::none;
    const auto is_whole = [](const Node& node) {
      return node.x == std::floor(node.x.value_or(0)) && node.y == std::floor(node.y.value_or(0));
    };
    if (type_.name == std::string_view("EUC_2D") && !options_.first_reading &&
        !std::ranges::all_of(nodes_, is_whole)) {
      fail(
          fmt::format("EUC_2D rounds each length, but the coordinates have decimals, as in sets whose "
                      "published values are not rounded; say which is meant with {0} nearest or {0} none",
                      flags::kRound));
    }
    return type_.rounding;
  }

  Instance finish() {
    const char* lengths_key = type_.rounding ? "NODE_COORD_SECTION" : "EDGE_WEIGHT_SECTION";
    const bool picks_up = seen_.contains(kPickupSection);
    const char* demands_key = picks_up ? kPickupSection : "DEMAND_SECTION";
    if (picks_up && (!is_pickup_type_ || seen_.contains("DEMAND_SECTION")))
      fail(fmt::format("{} is read only under TYPE VRPSPD, and without a DEMAND_SECTION", kPickupSection));
    for (const char* key : {"DIMENSION", "EDGE_WEIGHT_TYPE", lengths_key, demands_key, "DEPOT_SECTION"}) {
      if (!seen_.contains(key)) fail(fmt::format("{} is missing", key));
    }
    settle_capacities();
    if (type_.rounding && !lengths_.empty())
      fail(fmt::format("EDGE_WEIGHT_SECTION contradicts EDGE_WEIGHT_TYPE {}", type_.name));
    for (std::size_t node = 0; node < nodes_.size(); ++node) {
      const double demand = std::max({demands_[node], nodes_[node].collect.mode, nodes_[node].deliver.mode});
      if (node == depot_ && demand > 0)
        fail(fmt::format("{}: the depot, node {}, has a demand", demands_key, node + 1));
      if (demand > capacity_)
        fail(fmt::format("{}: the demand of node {}, {}, is above CAPACITY {}", demands_key, node + 1, demand,
                         capacity_));
      nodes_[node].site_only = node == depot_;
      nodes_[node].stop_time = node == depot_ ? 0 : std::max(nodes_[node].stop_time, service_time_);
    }
    nodes_[depot_].max_routes = vehicles_;
    const std::vector<VehicleType> types = types_among(fleet_, nodes_.size() - 1, source_);
    const std::optional<Rounding> rounding = choose_rounding();
    if (picks_up && earliest_closing_ < longest_conceivable_route())
      fail(fmt::format("{}: time windows are not supported", kPickupSection));
    if (picks_up && longest_route_ >= longest_conceivable_route()) longest_route_ = 0;
    Instance instance = routing_instance(std::move(nodes_), demands_, std::move(lengths_), capacity_);
    instance.distance_rule.round = rounding.value_or(Rounding::none);
    instance.name = name_;
    instance.description = fmt::format(
        "A VRPLIB file: the depot is the one hub, and is site_only; the {} customers have their demand as "
        "{}; link_cost is {}; nodes count from 0",
        instance.nodes.size() - 1, picks_up ? "collect and deliver, on one run" : "flow to themselves",
        rounding ? fmt::format("the distance{}", rounding_words(*rounding)) : "the file's edge weight");
    if (picks_up) {
      instance.flow = {};
      instance.parameters.tour_load = TourLoad::together;
    }
    if (vehicles_) instance.description += "; VEHICLES is the depot's max_routes";
    if (!types.empty()) {
      instance.fleet = types;
      instance.parameters.vehicle_capacity.reset();
      instance.description += fmt::format("; the fleet has {}, with the costs as they are written",
                                          counted(types.size(), "type"));
    }
    if (longest_route_ > 0) {  // Some files write 0 for no limit.
      instance.travel_time = instance.link_cost;
      instance.parameters.max_tour_time = longest_route_;
      instance.description +=
          "; travel_time is link_cost, DISTANCE is max_tour_time, and SERVICE_TIME is stop_time";
    }
    return instance;
  }

  [[nodiscard]] double number_in(std::string_view word, double least = 0, double most = kMaxValue) const {
    const std::optional<double> number = parse_number(word);
    if (!number)
      words_.refuse(fmt::format("{}: {}", key_,
                                word.empty() ? "a number is missing" : in_quotes(word) + " is not a number"));
    if (const auto fault = range_fault(number.value_or(0), least, most))
      words_.refuse(fmt::format("{}: {}", key_, *fault));
    return number.value_or(0);
  }

  [[nodiscard]] std::size_t whole_in(std::string_view word, std::size_t least, std::size_t most) const {
    const double number = number_in(word, static_cast<double>(least), static_cast<double>(most));
    if (number != std::floor(number))
      words_.refuse(fmt::format("{}: {} is not a whole number", key_, number));
    return static_cast<std::size_t>(number);
  }

  static const char* name_of(const char* choice) { return choice; }
  template <class Choice>
  static const char* name_of(const Choice& choice) {
    return choice.name;
  }

  template <class Choice, std::size_t kCount>
  Choice choose(std::string_view value, const std::array<Choice, kCount>& choices) {
    std::vector<const char*> names;
    for (const Choice& choice : choices) {
      if (value == name_of(choice)) return choice;
      names.push_back(name_of(choice));
    }
    words_.refuse(fmt::format("{} {} is not supported; hubfront reads {}", key_, in_quotes(value),
                              fmt::join(names, ", ")));
  }

  [[noreturn]] void refuse_unsupported() const {
    words_.refuse(fmt::format(
        "{} is not supported: the model has no such rule, and leaving it out would change the problem",
        in_quotes(key_)));
  }
  [[noreturn]] void fail(const std::string& cause) const {
    throw InputError(fmt::format("{}: {}", source_, cause));
  }

  WordStream words_;
  const std::string& source_;
  const BenchmarkOptions& options_;
  std::string_view key_;  ///< Of the line or section that is being read.
  std::set<std::string_view> seen_;
  std::string name_;
  EdgeWeightType type_ = kEdgeWeightTypes[0];
  EdgeWeightFormat format_ = kEdgeWeightFormats[0];
  double capacity_ = 0;
  std::optional<int> vehicles_;
  bool is_mixed_ = false;
  bool is_pickup_type_ = false;
  double earliest_closing_ = HUGE_VAL;  ///< Of the time windows.
  std::vector<VehicleType> fleet_;      ///< One for each vehicle, if a section lists them.
  double longest_route_ = 0;
  double service_time_ = 0;
  std::size_t depot_ = 0;
  std::vector<Node> nodes_;
  std::vector<double> demands_;
  std::vector<double> lengths_;
};

}  // namespace

bool is_vrplib(std::string_view text) {
  text = trim(text);
  const std::size_t length = keyword_of(text).size();
  return length > 0 && trim(text.substr(length)).starts_with(':');
}

Instance parse_vrplib(std::string_view text, const std::string& source, const BenchmarkOptions& options) {
  return VrplibReader(text, source, options).read();
}

}  // namespace hubfront
