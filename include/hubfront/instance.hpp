// The data of one hub location and routing problem. docs/model.md defines every quantity.
#pragma once

#include <cstddef>
#include <limits>
#include <optional>
#include <string>
#include <vector>

namespace hubfront {

/// A triangular fuzzy number; a plain number converts to a crisp one.
struct Fuzzy {
  double low = 0;
  double mode = 0;
  double high = 0;

  Fuzzy() = default;
  Fuzzy(double crisp) : low(crisp), mode(crisp), high(crisp) {}
  Fuzzy(double least, double likeliest, double most) : low(least), mode(likeliest), high(most) {}
  bool operator==(const Fuzzy&) const = default;
};

/// A cell of `unit_cost`, `link_cost`, `travel_time` or `distance` with this value says that the arc does not
/// exist. Files write it as null.
inline constexpr double kNoArc = std::numeric_limits<double>::infinity();

/// The flow from one node to another.
struct PairFlow {
  int origin = 0;
  int destination = 0;
  Fuzzy flow;
  bool operator==(const PairFlow&) const = default;
};

/// An n × n matrix. It has one of three forms, and with none of them every cell is 0.
struct Matrix {
  // The cells written out, row by row. `low` and `high` are empty when they are crisp.
  std::vector<double> mode;
  std::vector<double> low;
  std::vector<double> high;
  std::optional<Fuzzy> per_distance{};  ///< For costs and times: each cell is this times the distance.
  std::vector<PairFlow> pairs{};        ///< For the flow: the cells that are not 0, each at most once.

  /// A cell of those that are written out.
  [[nodiscard]] Fuzzy at(std::size_t cell) const {
    if (mode.empty()) return {};
    return low.empty() ? Fuzzy(mode[cell]) : Fuzzy(low[cell], mode[cell], high[cell]);
  }
  bool operator==(const Matrix&) const = default;
};

/// An M/M/c/K queue. `capacity` counts those in service.
struct Queue {
  int servers = 1;
  double service_rate = 1;
  int capacity = 1;
  bool operator==(const Queue&) const = default;
};

struct Node {
  std::string name;
  std::optional<double> lat;
  std::optional<double> lon;
  std::optional<double> x;
  std::optional<double> y;
  bool candidate = true;
  Fuzzy hub_cost;
  Fuzzy fixed_jobs;
  Fuzzy variable_jobs;
  Fuzzy economic_value;
  double unemployment_rate = 0;
  double regional_development = 0;
  std::optional<Queue> queue;
  bool site_only = false;          ///< It has no flow, and a design has it as a hub or not at all.
  std::optional<double> capacity;  ///< The most flow that it handles as a hub. Empty: no limit.
  double stop_time = 0;
  /// The most tours and direct links that it has as a hub. Empty: no limit.
  std::optional<int> max_routes{};
  double handling_cost = 0;  ///< What it pays as a hub for each unit that its nodes send or receive.
  double sort_time = 0;      ///< What it adds as a hub to the time in its queue.
  Fuzzy collect{};           ///< Flow that goes from here to its hub, and no further.
  Fuzzy deliver{};           ///< Flow that comes here from its hub.
  /// Unless it is a hub itself, its hub is one of these nodes. Without a list, it may be any.
  std::optional<std::vector<int>> served_by{};
  // These two are paid once, on a change from today's network. They are part of no design's cost.
  double opening_cost = 0;
  double closing_cost = 0;
  bool operator==(const Node&) const = default;
};

/// A kind of vehicle. There are as many of each kind as a design needs.
struct VehicleType {
  std::string name;
  double capacity = 0;               ///< It must be set above 0.
  double cost = 0;                   ///< For each use.
  double link_factor = 1;            ///< Multiplies the link cost of each arc that it drives.
  std::optional<double> emission{};  ///< In kg of CO2 for each unit of distance. It is only reported.
  bool operator==(const VehicleType&) const = default;
};

/// A size that a hub may have. Its cost, handling cost and jobs add to those of the hub's site.
struct HubSize {
  std::string name;
  std::optional<double> capacity{};  ///< It holds beside that of the site. Empty: no limit.
  double cost = 0;
  double handling_cost = 0;
  double jobs = 0;
  std::optional<Queue> queue{};  ///< If it has one, that replaces the queue of the site.
  bool operator==(const HubSize&) const = default;
};

enum class Rounding { none, nearest, up, down };

/// How the coordinates of two nodes give their distance. The line between them is the great circle in km if
/// every node has a latitude and a longitude, and otherwise the straight line.
struct DistanceRule {
  double factor = 1;  ///< Multiplies that line.
  Rounding round = Rounding::none;
  bool operator==(const DistanceRule&) const = default;
};

enum class TourTime { along_tour, direct };
enum class CapacityCounts { collected, delivered, both, each };
enum class DirectLinks { link, vehicles };
enum class HubLinks { link, vehicles, free };
enum class TourLoad { apart, together };
enum class CountedTrips { all, served };
/// Two sets of defaults: what a carrier pays, and the model of the paper.
enum class Rules { carrier, paper };

struct Parameters {
  double hub_discount = 1;
  double tour_discount = 1;
  std::optional<double> collection;        ///< Empty: the default of `rules`.
  std::optional<double> distribution;      ///< Empty: the default of `rules`.
  std::optional<double> vehicle_capacity;  ///< Empty: no limit. 0: no tours.
  double employment_weight = 1;
  double development_weight = 1;
  double arrivals_per_flow = 1;
  std::optional<double> max_blocking = 0.05;  ///< Empty: no limit.
  TourTime tour_time = TourTime::along_tour;
  double optimism = 0.5;
  double confidence = 0.5;
  std::optional<CapacityCounts> capacity_counts;  ///< Empty: the default of `rules`.
  double vehicle_cost = 0;
  std::optional<double> max_tour_time;      ///< Empty: no limit.
  std::optional<int> max_stops;             ///< Empty: no limit.
  std::optional<DirectLinks> direct_links;  ///< Empty: the default of `rules`.
  double hub_time_factor = 1;
  std::optional<double> max_time;  ///< Empty: no limit.
  Rules rules = Rules::carrier;
  double flow_scale = 1;                ///< Multiplies every flow.
  std::optional<HubLinks> hub_links{};  ///< Empty: the default of `rules`.
  std::optional<TourLoad> tour_load{};  ///< Empty: the default of `rules`.
  std::optional<CountedTrips> trips{};  ///< Empty: the default of `rules`.
  std::optional<double> deadline{};     ///< A trip that takes no longer is on time.
  std::optional<double> min_on_time{};  ///< The least share of the flow that is on time. Empty: no limit.
  bool operator==(const Parameters&) const = default;
};

/// Words to show beside figures, such as "EUR", "h" and "t". Each may be empty. They convert nothing.
struct Units {
  std::string money;
  std::string time;
  std::string flow;
  std::string distance{};
  std::string period{};  ///< What the costs and flows are for, in the plural, such as "days".
  bool operator==(const Units&) const = default;
};

struct Instance {
  std::string name;
  std::string description;
  int hubs = 0;
  Parameters parameters;
  std::vector<Node> nodes;
  Matrix flow;
  Matrix unit_cost;
  Matrix link_cost;
  Matrix travel_time;
  std::optional<int> max_hubs;  ///< If it is set, a design has from `hubs` to this many hubs.
  Units units{};
  /// The vehicles of tours and direct links. Empty: one type, of `vehicle_capacity` and `vehicle_cost`.
  std::vector<VehicleType> fleet{};
  std::vector<VehicleType> linehaul{};  ///< The trucks between hubs. Empty: the fleet serves there too.
  Matrix distance{};  ///< Crisp and written out. Empty: it follows from the coordinates, by `distance_rule`.
  DistanceRule distance_rule{};
  Matrix
      assignment_cost{};  ///< Crisp. Each node that is no hub pays the cell in its row and its hub's column.
  std::vector<HubSize> hub_sizes{};  ///< If there are any, each hub of a design has one of them.
  bool operator==(const Instance&) const = default;
};

/// How fuzzy flows and travel times become numbers.
enum class Approximation { expected, uam, lam };

}  // namespace hubfront
