#include "study/plan.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <map>

#include "api/algorithms.hpp"
#include "api/calls.hpp"
#include "api/request.hpp"
#include "hubfront/version.hpp"
#include "io/fingerprint.hpp"
#include "io/instance_json.hpp"
#include "io/json.hpp"
#include "io/migration.hpp"
#include "model/keys.hpp"
#include "model/rules.hpp"
#include "model/validate.hpp"

namespace hubfront {
namespace {

/// Parameters in one spelling, so that two sets that mean the same are equal. Those that cannot be read stay
/// as they are.
Json comparable(const Json& parameters) {
  InputErrors errors;
  Parameters read = spelled_out(read_parameters(parameters, "parameters", errors));
  if (read.max_blocking == 1) read.max_blocking.reset();
  return errors.empty() ? Json(parameters_json(read)) : parameters;
}

/// Null if the object lacks the key.
Json value_at(const Json& object, const char* key) {
  const Json* value = member(object, key);
  return value == nullptr ? Json() : *value;
}

/// Whether a stored run may differ from a job at this place, because another version had another default
/// there.
bool default_has_changed(const std::string& place, const StoredPlan& stored, const Json& run,
                         const Job& job) {
  if (stored.program == this_program()) return false;
  if (place.starts_with("/options/"))
    return !job.options.options.contains(place.substr(place.rfind('/') + 1));
  return place == "/parameters/max_blocking" && stored.is_version_1 && !job.blocking_limit_given &&
         job.instance->parameters.max_blocking == Parameters().max_blocking &&
         value_at(value_at(run, "parameters"), "max_blocking").is_null();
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
        {"parameters", parameters_json(spelled_out(job.instance->parameters))},
        {"approximation", to_string(options.approximation)},
        {"objectives", names_of(goals_of(options.objectives))},
        {"algorithm", options.algorithm},
        {"preset", options.preset},
        {"options", resolve_options(find_algorithm(options.algorithm), options.preset, options.options)},
        {"seed", options.seed},
        {"time_limit", options.time_limit.value_or(0)},
        {"evaluations", options.evaluations.value_or(0)}};
    if (job.own) line.update({{"algorithm", kOwnAlgorithm}, {"options", OrderedJson::object()}});
    if (job.instance->max_hubs) line["max_hubs"] = *job.instance->max_hubs;
    if (job.replanning) line["network"] = job.replanning->text();
    lines.push_back(line.dump(-1, ' ', false, OrderedJson::error_handler_t::replace));
  }
  return fmt::format(
      "{{\"format\": \"hubfront-study\", \"version\": {}, \"program\": \"{}\",\n \"runs\": [\n  {}\n ]}}\n",
      kStudyVersion, this_program(), fmt::join(lines, ",\n  "));
}

StoredPlan parse_plan(const std::string& text, const std::string& source) {
  StoredPlan plan{};
  const Json header =
      parse_json(text, source, [&](const std::string& /*key*/, std::size_t /*index*/, const Json& run) {
        plan.runs.push_back(run);
        return true;
      });
  check_format(header, source, "hubfront-study", kStudyVersion, true);
  const Json program = value_at(header, "program");
  plan.program =
      program.is_string() ? program.get<std::string>() : "hubfront 0.1.0";  // That release named none.
  plan.is_version_1 = is_version_1(header);
  for (Json& run : plan.runs) {
    if (member(run, "parameters") == nullptr) continue;
    if (plan.is_version_1) migrate_run_parameters(run["parameters"]);
    run["parameters"] = comparable(run["parameters"]);
  }
  return plan;
}

std::optional<std::string> plan_conflict(const StoredPlan& stored, const StoredPlan& wanted,
                                         const std::vector<Job>& jobs) {
  if (stored.runs.size() != wanted.runs.size())
    return fmt::format("it has {} runs, not {}", stored.runs.size(), wanted.runs.size());
  for (std::size_t i = 0; i < jobs.size(); ++i) {
    for (const Json& change : Json::diff(stored.runs[i], wanted.runs[i])) {
      const std::string place = change["path"];
      if (default_has_changed(place, stored, stored.runs[i], jobs[i])) continue;
      return fmt::format("its run {} differs in {}", wanted.runs[i]["name"].dump(),
                         place.substr(place.rfind('/') + 1));
    }
  }
  return std::nullopt;
}

std::optional<std::string> run_conflict(const Json& planned, const Json& header, bool same_program) {
  const Json run = value_at(header, "run");
  const auto differs = [&](const char* key, const Json& value) { return value_at(planned, key) != value; };
  if (differs("instance", value_at(value_at(header, "instance"), "data_digest"))) return "instance";
  if (differs("parameters", comparable(value_at(run, "parameters")))) return "parameters";
  for (const char* key : {"hubs", "max_hubs", "network"}) {
    if (differs(key, value_at(run, key))) return key;
  }
  // Up to 0.2.0, a run that found nothing recorded no more than that, and an empty name for its algorithm.
  if (value_at(run, "algorithm") == Json("")) return std::nullopt;
  for (const char* key : {"algorithm", "preset", "seed", "approximation"}) {
    if (differs(key, value_at(run, key))) return key;
  }
  if (same_program && differs("options", value_at(run, "options"))) return "options";
  const Json seconds = value_at(run, "time_limit");
  if (differs("time_limit", seconds.is_null() ? Json(0) : seconds)) return "time_limit";
  // With no limit in the plan, the run records its default budget.
  const bool has_limit = value_at(planned, "evaluations") != 0 || !seconds.is_null();
  const Json evaluations = value_at(run, "evaluation_limit");
  if (has_limit && differs("evaluations", evaluations.is_null() ? Json(0) : evaluations))
    return "evaluations";
  // A run leaves out the objectives that are constant.
  const Json asked = value_at(planned, "objectives");
  for (const Json& objective : value_at(run, "objectives")) {
    if (std::find(asked.begin(), asked.end(), objective) == asked.end()) return "objectives";
  }
  return std::nullopt;
}

}  // namespace hubfront
