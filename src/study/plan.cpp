#include "study/plan.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <map>

#include "api/request.hpp"
#include "hubfront/version.hpp"
#include "io/fingerprint.hpp"
#include "io/instance_json.hpp"
#include "io/json.hpp"
#include "model/keys.hpp"
#include "model/validate.hpp"
#include "search/algorithm.hpp"

namespace hubfront {
namespace {

struct StoredPlan {
  std::vector<Json> runs;
  bool by_this_version = false;
};

StoredPlan parse_plan(const std::string& text, const std::string& source) {
  StoredPlan plan;
  const Json header =
      parse_json(text, source, [&](const std::string& /*key*/, std::size_t /*index*/, const Json& run) {
        plan.runs.push_back(run);
        return true;
      });
  check_format(header, source, "hubfront-study", kStudyVersion, true);
  plan.by_this_version = header.contains("program") && header["program"] == this_program();
  return plan;
}

}  // namespace

std::string this_program() { return std::string("hubfront ") + kVersion; }

/// All that the results depend on. Threads and back ends are left out: they change no result but by the
/// clock.
std::string plan_text(const std::vector<Job>& jobs) {
  std::map<const Instance*, std::string> digests;
  std::vector<std::string> lines;
  for (const Job& job : jobs) {
    const SolveOptions& options = job.options;
    check_limits(options);
    std::string& digest = digests[job.instance.get()];
    if (digest.empty()) {
      require_valid(*job.instance);
      digest = data_fingerprint(*job.instance);
    }
    OrderedJson line{
        {"name", job.name},
        {"instance", digest},
        {"hubs", job.instance->hubs},
        {"parameters", parameters_json(job.instance->parameters)},
        {"approximation", to_string(options.approximation)},
        {"objectives", names_of(goals_of(options.objectives))},
        {"algorithm", options.algorithm},
        {"preset", options.preset},
        {"options", resolve_options(find_algorithm(options.algorithm), options.preset, options.options)},
        {"seed", options.seed},
        {"time_limit", options.time_limit.value_or(0)},
        {"evaluations", options.evaluations.value_or(0)}};
    if (job.instance->max_hubs) line["max_hubs"] = *job.instance->max_hubs;
    lines.push_back(line.dump(-1, ' ', false, OrderedJson::error_handler_t::replace));
  }
  return fmt::format(
      "{{\"format\": \"hubfront-study\", \"version\": {}, \"program\": \"{}\",\n \"runs\": [\n  {}\n ]}}\n",
      kStudyVersion, this_program(), fmt::join(lines, ",\n  "));
}

PlanDifference compare_plans(const std::string& stored, const std::string& source, const std::string& wanted,
                             const std::vector<Job>& jobs) {
  const StoredPlan kept = parse_plan(stored, source);
  const std::vector<Json> runs = parse_plan(wanted, "settings").runs;
  if (kept.runs.size() != runs.size())
    return {fmt::format("it has {} runs, not {}", kept.runs.size(), runs.size()), {}};
  PlanDifference difference;
  for (std::size_t i = 0; i < runs.size(); ++i) {
    for (const Json& change : Json::diff(kept.runs[i], runs[i])) {
      const std::string place = change["path"];
      const std::string key = place.substr(place.rfind('/') + 1);
      const bool from_preset = place.starts_with("/options/") && !jobs[i].options.options.contains(key);
      if (kept.by_this_version || !from_preset)
        return {fmt::format("its run {} differs in {}", runs[i]["name"].dump(), key), {}};
      difference.preset_options.insert(key);
    }
  }
  return difference;
}

}  // namespace hubfront
