#include "cli/common.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "api/backends.hpp"
#include "cli/console.hpp"
#include "hubfront/error.hpp"
#include "io/names.hpp"
#include "io/output.hpp"
#include "model/flags.hpp"
#include "model/keys.hpp"
#include "model/words.hpp"

namespace hubfront::cli {

Loader::Loader() { text.on_message = show_message; }

Argument Loader::encoding_argument() {
  return {flags::kEncoding, "NAME", "The encoding of input that is not UTF-8, such as windows-1250 or utf-16",
          into(text.encoding)};
}

void Loader::expect(const std::vector<std::filesystem::path>& files) {
  text.has_tables = !std::ranges::all_of(
      files, [](const std::filesystem::path& file) { return is_json_name(file.string()); });
}

Argument Loader::flow_scale_argument() {
  return {"--flow-scale", "FACTOR", "Multiply every flow, such as by 1.3 for a growth of 30%",
          [this](const std::string& factor) { overrides.settings.push_back("flow_scale=" + factor); }};
}

Arguments Loader::arguments() {
  return {{flags::kHubs, "P", "Number of hubs, or a range such as 3-8, in place of the instance's",
           [this](const std::string& range) { overrides.set_hubs(parse_hub_range(range)); }},
          {flags::kSet, "KEY=VALUE",
           "Change a parameter, such as max_blocking=0.02 (see `hubfront options`); repeatable",
           append_to(overrides.settings), Argument::repeated},
          {flags::kUnits, "LIST", "Units to show beside figures, such as money=EUR,time=h,flow=t",
           list_into(overrides.units)},
          {flags::kProblem, "NAME",
           "For AP files: USApHMP, CSApHMP, USAHLP or CSAHLP (default: all the file's data counts)",
           [this](const std::string& name) { overrides.benchmark.problem = parse_hub_problem(name); }},
          {flags::kDistanceScale, "FACTOR",
           "For AP and CAB files: unit cost per unit of distance (default 0.001 and 0.0001)",
           into(overrides.benchmark.distance_scale)},
          {flags::kDistanceAsTime, "",
           "For AP and CAB files: take each distance as a travel time too, with hub_discount between hubs",
           into(overrides.benchmark.distance_as_time), Argument::flag},
          {flags::kRound, "RULE",
           "For VRPLIB and location-routing files: round lengths none, nearest, up or down",
           [this](const std::string& name) { overrides.benchmark.rounding = parse_rounding(name); }},
          encoding_argument()};
}

Argument instance_argument(std::filesystem::path& file) {
  return {"INSTANCE", "FILE", "An instance: hubfront JSON, or an AP, CAB, VRPLIB or location-routing file",
          into(file), Argument::required};
}

Argument decimal_argument(char& decimal) {
  return {flags::kDecimal, "MARK", "point or comma, for tables that leave it open",
          [&decimal](const std::string& word) {
            if (word != "point" && word != "comma" && word != "." && word != ",")
              throw InputError(unknown_word("decimal mark", word, {"point", "comma"}));
            decimal = word == "point" || word == "." ? '.' : ',';
          }};
}

Argument approximation_argument(Approximation& approximation) {
  return {"--approximation", "NAME", "For fuzzy flows and times: expected (default), uam or lam",
          [&approximation](const std::string& word) { approximation = parse_approximation(word); }};
}

Arguments backend_arguments(EvaluateOptions& options) {
  return Arguments{approximation_argument(options.approximation)} + hardware_arguments(options);
}

Arguments hardware_arguments(EvaluateOptions& options) {
  options.on_message = show_message;
  return {{flags::kBackend, "NAME", "auto (default), cpu or cuda",
           [&options](const std::string& word) { options.backend = parse_backend(word); }},
          {flags::kDevice, "LIST", "Which of the visible GPUs to use, such as 1 or 0,1,2 (default 0)",
           [&options](const std::string& text) {
             list_into(options.more_devices)(text);
             if (options.more_devices.empty()) throw InputError("name one or more devices");
             options.device = options.more_devices.front();
             options.more_devices.erase(options.more_devices.begin());
           }},
          {"--threads", "N", "CPU threads (default: the cores that this process may use)",
           into(options.threads)}};
}

Arguments search_arguments(SolveOptions& options) {
  const auto set_option = [&options](const std::string& text) {
    const auto [key, value] = split_assignment("each one", text);
    options.options[key] = to_number(value);
  };
  return {{"--preset", "NAME", "default, paper (the paper's parameters) or wide (for GPUs)",
           into(options.preset)},
          {"--option", "KEY=VALUE", "Change a parameter of the search (see `hubfront options`); repeatable",
           set_option, Argument::repeated},
          {flags::kObjectives, "LIST",
           "Those that count, of cost, social, and one of time, mean_time and on_time (default: "
           "cost,social,time, as far as the data can express them)",
           list_into(options.objectives)},
          {"--time-limit", "SECONDS", "Stop after this long; alone, it lifts the evaluation budget",
           into(options.time_limit)},
          {"--evaluations", "N", "Stop after this many designs and moves (default: by size)",
           into(options.evaluations)}};
}

std::vector<int> find_nodes(const Instance& instance, const std::vector<std::string>& words,
                            const std::string& flag) {
  std::vector<std::string> names;
  for (const Node& node : instance.nodes) names.push_back(node.name);
  const NameIndex index(names);
  std::vector<int> nodes;
  for (const std::string& word : words) {
    for (const std::string& item : index.find(word) ? std::vector{word} : split_list(word)) {
      const std::optional<int> named = index.find(item);
      const bool is_index =
          !item.empty() && item.size() < 9 && item.find_first_not_of("0123456789") == std::string::npos;
      if (!named && !is_index) throw InputError(flag + ": " + unknown_word("node", item, names));
      if (named && is_index && *named != std::stoi(item)) {
        say(Severity::note,
            fmt::format("{} {} means the node of that name, which has index {}", flag, item, *named));
      }
      nodes.push_back(named ? *named : std::stoi(item));
    }
  }
  return nodes;
}

void require_one_hub(std::size_t hubs) {
  if (hubs > 1)
    throw InputError(
        fmt::format("--sol: a VRPLIB solution has one depot, and cannot hold a design with {} hubs", hubs));
}

Recipe parse_size(const std::string& text) {
  const std::size_t mark = text.find_first_of("x#");
  if (mark == std::string::npos)
    throw InputError(fmt::format("{} is not a size such as 70x10", in_quotes(text)));
  return {static_cast<int>(to_count(text.substr(0, mark), kMaxNodes)),
          static_cast<int>(to_count(text.substr(mark + 1), kMaxHubs))};
}

std::vector<std::filesystem::path> given(std::initializer_list<std::filesystem::path> paths) {
  std::vector<std::filesystem::path> set(paths);
  std::erase(set, std::filesystem::path());
  return set;
}

void print_summary(const std::string& text, const std::vector<std::filesystem::path>& outputs) {
  if (std::any_of(outputs.begin(), outputs.end(), is_standard_output)) {
    print_error(text);
  } else {
    print(text);
  }
}

}  // namespace hubfront::cli
