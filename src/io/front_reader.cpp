#include <fmt/format.h>
#include <cmath>

#include "hubfront/error.hpp"
#include "hubfront/files.hpp"
#include "io/fingerprint.hpp"
#include "io/front_json.hpp"
#include "io/instance_json.hpp"
#include "io/migration.hpp"
#include "model/rules.hpp"
#include "model/units.hpp"
#include "model/validate.hpp"
#include "model/words.hpp"

namespace hubfront {
namespace {

std::vector<int> read_nodes(const Json& list, const std::function<std::string()>& place,
                            InputErrors& errors) {
  std::vector<int> nodes;
  if (!list.is_array() && !expect_array(list, place(), errors)) return nodes;
  for (const Json& node : list) {
    const bool plain = node.is_number_unsigned() && node.get<std::uint64_t>() < kMaxNodes;
    nodes.push_back(plain
                        ? node.get<int>()
                        : read_whole(node, fmt::format("{}[{}]", place(), nodes.size()), errors).value_or(0));
  }
  return nodes;
}

Hub read_hub(const Json& object, const std::string& place, InputErrors& errors) {
  Hub hub;
  if (!expect_object(object, place, errors)) return hub;
  static const std::vector<std::string> known{"node", "direct", "tours", "size", "name"};
  check_keys(object, known, place, errors);
  if (const Json* node = member(object, "node")) {
    hub.node = read_whole(*node, place + ".node", errors).value_or(0);
  } else {
    errors.add(place + ".node", "is missing");
  }
  if (const Json* size = member(object, "size")) hub.size = read_whole(*size, place + ".size", errors);
  if (const Json* direct = member(object, "direct"))
    hub.direct = read_nodes(
        *direct, [&] { return place + ".direct"; }, errors);
  const Json* tours = member(object, "tours");
  if (tours == nullptr || !expect_array(*tours, place + ".tours", errors)) return hub;
  for (const Json& tour : *tours) {
    hub.tours.push_back(read_nodes(
        tour, [&] { return fmt::format("{}.tours[{}]", place, hub.tours.size()); }, errors));
  }
  return hub;
}

Design read_design(const Json& object, const std::string& place, InputErrors& errors) {
  Design design;
  if (!expect_object(object, place, errors)) return design;
  const Json* hubs = member(object, "hubs");
  if (hubs == nullptr) errors.add(place + ".hubs", "is missing");
  if (hubs == nullptr || !expect_array(*hubs, place + ".hubs", errors)) return design;
  for (const Json& hub : *hubs)
    design.hubs.push_back(read_hub(hub, fmt::format("{}.hubs[{}]", place, design.hubs.size()), errors));
  return design;
}

std::optional<Solution> stated_values(const Json& design) {
  const Json* stated = member(design, "objectives");
  const Json* feasible = member(design, "feasible");
  if (stated == nullptr || (feasible != nullptr && *feasible == false)) return std::nullopt;
  std::array<double, 3> values{};
  std::size_t next = 0;
  for (const char* key : {"cost", "social", "time"}) {
    const Json* value = member(*stated, key);
    if (value == nullptr || !value->is_number()) return std::nullopt;
    values[next++] = value->get<double>();
  }
  const auto beside = [&](const char* key) {
    const Json* value = member(design, key);
    return value != nullptr && value->is_number() ? std::optional(value->get<double>()) : std::nullopt;
  };
  return Solution{{}, {values[0], values[1], values[2]}, true,
                  {}, beside("mean_time").value_or(NAN), beside("on_time")};
}

Step read_step(const Json& object, const std::string& place, InputErrors& errors) {
  const Json* changes = member(object, "max_changes");
  return {changes == nullptr || changes->is_null() ? std::nullopt
                                                   : read_whole(*changes, place + ".max_changes", errors),
          {read_design(object, place, errors)}};
}

SiteAlternative read_alternative(const Json& object, const std::string& place, InputErrors& errors) {
  const Json* hub = member(object, "without");
  SiteAlternative alternative{
      read_whole(hub == nullptr ? Json() : *hub, place + ".without", errors).value_or(0), {}};
  if (const Json* design = member(object, "design"))
    alternative.solution = {read_design(*design, place + ".design", errors)};
  return alternative;
}

Evidence read_evidence(const Json& object, InputErrors& errors) {
  Evidence evidence;
  if (const Json* gain = member(object, "late_gain"); gain != nullptr && gain->is_number())
    evidence.late_gain = gain->get<double>();
  if (const Json* sets = member(object, "good_sets"))
    evidence.good_sets = read_whole(*sets, "evidence.good_sets", errors).value_or(0);
  if (const Json* hubs = member(object, "shared_hubs"))
    evidence.shared_hubs = read_nodes(
        *hubs, [] { return std::string("evidence.shared_hubs"); }, errors);
  return evidence;
}

const Json* header_member(const FrontFile& front, const char* group, const char* key) {
  const Json* object = member(front.header, group);
  return object == nullptr ? nullptr : member(*object, key);
}

/// A whole number from `least` to `most`, which other programs may have written as 3.0. Else nothing.
std::optional<int> whole_between(const Json* value, int least, int most) {
  InputErrors ignored;
  const std::optional<int> number = value == nullptr ? std::nullopt : read_whole(*value, "", ignored);
  return number >= least && number <= most ? number : std::nullopt;
}

}  // namespace

FrontFile parse_front(std::string_view text, const std::string& source) {
  FrontFile front{source, {}, {}, {}};
  InputErrors errors;
  front.header =
      parse_json(text, source, [&](const std::string& key, std::size_t index, const Json& element) {
        const std::string place = fmt::format("{}[{}]", key, index);
        if (key == "by_hub_count") front.by_hub_count.push_back(read_design(element, place, errors));
        if (key == "steps") front.findings.steps.push_back(read_step(element, place, errors));
        if (key == "alternatives")
          front.findings.alternatives.push_back(read_alternative(element, place, errors));
        if (key != "designs") return true;
        Design design = read_design(element, place, errors);
        if (!errors.empty()) return true;
        front.designs.push_back(std::move(design));
        front.values.push_back(stated_values(element));
        return true;
      });
  check_format(front.header, source, "hubfront-front", kFrontVersion, false);
  if (is_version_1(front.header) && header_member(front, "run", "parameters") != nullptr)
    migrate_run(front.header["run"]);
  if (const Json* baseline = member(front.header, "baseline"))
    front.findings.baseline = {read_design(*baseline, "baseline", errors)};
  if (const Json* evidence = member(front.header, "evidence"))
    front.findings.evidence = read_evidence(*evidence, errors);
  if (const Json* designs = member(front.header, "designs")) {
    expect_array(*designs, "designs", errors);
  } else {
    errors.add("designs", "is missing; a front is {\"designs\": [{\"hubs\": [...]}, ...]}");
  }
  errors.throw_if_any(source);
  return front;
}

FrontFile load_front(const std::filesystem::path& file, const TextOptions& options) {
  return parse_front(read_text(file, options), shown(file));
}

void check_front(const FrontFile& front, const Instance& instance, const TextOptions& options,
                 HubCount count) {
  const Json* name = header_member(front, "instance", "name");
  const std::string other = name != nullptr && name->is_string() && !name->get<std::string>().empty()
                                ? fmt::format(" ({})", in_quotes(name->get<std::string>()))
                                : "";
  if (const Json* nodes = header_member(front, "instance", "nodes");
      nodes != nullptr && *nodes != instance.nodes.size()) {
    throw InputError(
        fmt::format("{}: instance.nodes: this front belongs to another instance{}, with {} nodes, not {}",
                    front.source, other, describe(*nodes), instance.nodes.size()));
  }
  const Json* names = header_member(front, "instance", "names_digest");
  const Json* data = header_member(front, "instance", "data_digest");
  const bool other_data = data != nullptr && *data != data_fingerprint(instance);
  if (other_data && names != nullptr && *names != names_fingerprint(instance)) {
    throw InputError(
        fmt::format("{}: instance: this front belongs to another instance{}, with other data and other or "
                    "reordered nodes; to use it all the same, remove its \"instance\" key",
                    front.source, other));
  }
  InputErrors errors;
  for (std::size_t d = 0; d < front.designs.size(); ++d)
    check_design(instance, front.designs[d], fmt::format("designs[{}]", d), errors, count);
  errors.throw_if_any(front.source);
  if (other_data) {
    options.tell(
        Severity::warning,
        fmt::format(
            "{}: this front was made for a different instance{}: the nodes match, but the data does not",
            front.source, other));
  }
}

BenchmarkOptions recorded_benchmark_options(const FrontFile& front) {
  BenchmarkOptions options;
  options.discount_given = header_member(front, "run", "parameters") != nullptr;
  options.first_reading = options.discount_given && is_version_1(front.header);
  const Json* problem = header_member(front, "run", "problem");
  for (const HubProblem& known : kHubProblems) {
    if (problem != nullptr && *problem == known.name) options.problem = known;
  }
  if (const Json* scale = header_member(front, "run", "distance_scale");
      scale != nullptr && scale->is_number())
    options.distance_scale = scale->get<double>();
  const Json* as_time = header_member(front, "run", "distance_as_time");
  options.distance_as_time = as_time != nullptr && *as_time == true;
  if (const Json* rounding = header_member(front, "run", "round");
      rounding != nullptr && rounding->is_string())
    options.rounding = parse_rounding(rounding->get<std::string>());
  return options;
}

HubRange recorded_hubs(const FrontFile& front) {
  std::vector<int> counts;
  for (const Design& design : front.designs)
    counts.push_back(static_cast<int>(std::clamp<std::size_t>(design.hubs.size(), 1, kMaxHubs)));
  const bool ranged = header_member(front, "run", "max_hubs") != nullptr;
  for (const char* key : {"hubs", "max_hubs"}) {
    const std::optional<int> count = whole_between(header_member(front, "run", key), 1, kMaxHubs);
    if (ranged && count) counts.push_back(*count);
  }
  const auto [least, most] = std::ranges::minmax(counts);
  return {least, most > least ? std::optional(most) : std::nullopt};
}

std::optional<Parameters> recorded_parameters(const FrontFile& front) {
  const Json* recorded = header_member(front, "run", "parameters");
  if (recorded == nullptr) return std::nullopt;
  InputErrors errors;
  const Parameters parameters = read_parameters(*recorded, "run.parameters", errors);
  return errors.empty() ? std::optional(spelled_out(parameters)) : std::nullopt;
}

std::optional<Approximation> recorded_approximation(const FrontFile& front) {
  const Json* recorded = header_member(front, "run", "approximation");
  for (const Approximation known : {Approximation::expected, Approximation::uam, Approximation::lam}) {
    if (recorded != nullptr && *recorded == to_string(known)) return known;
  }
  return std::nullopt;
}

std::optional<std::size_t> recorded_recommendation(const FrontFile& front) {
  return whole_between(member(front.header, "recommended"), 0, static_cast<int>(front.designs.size()) - 1);
}

std::vector<Point> stated_points(const FrontFile& front, TimeMeasure measure) {
  std::vector<Point> points;
  for (std::size_t d = 0; d < front.values.size(); ++d) {
    const std::optional<Solution>& values = front.values[d];
    if (!values) continue;
    points.push_back(point_of(*values, measure));
    if (std::isnan(points.back()[kTime]) || (measure == TimeMeasure::on_time && !values->on_time)) {
      throw InputError(fmt::format("{}: designs[{}].{}: is missing; `hubfront evaluate -o` adds it{}",
                                   front.source, d, Goals{.measure = measure}.name(kTime),
                                   measure == TimeMeasure::on_time ? ", given a deadline" : ""));
    }
  }
  return points;
}

std::optional<double> recorded_horizon(const FrontFile& front) {
  const Json* horizon = header_member(front, "run", "horizon");
  return horizon != nullptr && horizon->is_number() && *horizon >= 1 ? std::optional(horizon->get<double>())
                                                                     : std::nullopt;
}

std::string recorded_baseline_name(const FrontFile& front) {
  const Json* name = header_member(front, "run", "baseline_file");
  return name != nullptr && name->is_string() ? printable(name->get<std::string>()) : "baseline";
}

bool recorded_each_count(const FrontFile& front) {
  const Json* each = header_member(front, "run", "each_count");
  return each != nullptr && *each == true;
}

Units recorded_units(const FrontFile& front, Units own) {
  const Json* units = header_member(front, "instance", "units");
  for (const auto& key : kUnitKeys) {
    const Json* unit = units == nullptr ? nullptr : member(*units, key.name);
    if (unit != nullptr && unit->is_string() && (own.*key.field).empty())
      own.*key.field = unit->get<std::string>();
  }
  return own;
}

Goals recorded_goals(const FrontFile& front) {
  const Json* names = header_member(front, "run", "objectives");
  if (names == nullptr || !names->is_array()) return {};
  const auto lists = [&](const char* name) {
    return std::find(names->begin(), names->end(), name) != names->end();
  };
  Goals goals;
  for (const TimeMeasure measure : {TimeMeasure::mean, TimeMeasure::on_time}) {
    if (lists(Goals{.measure = measure}.name(kTime))) goals.measure = measure;
  }
  for (int k = 0; k < kObjectives; ++k) goals.active[k] = lists(goals.name(k));
  return goals.count() > 0 ? goals : Goals();
}

std::vector<Design> load_designs(const std::filesystem::path& file, const Instance& instance) {
  FrontFile front = load_front(file, {});
  check_front(front, instance, {});
  return std::move(front.designs);
}

}  // namespace hubfront
