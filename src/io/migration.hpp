// What the files of version 1 meant and did not say. Releases up to 0.2.0 wrote them.
#pragma once

#include "io/json.hpp"

namespace hubfront {

/// Whether a file's header is of version 1. A front that was typed by hand may name no version.
inline bool is_version_1(const Json& header) {
  const Json* version = member(header, "version");
  return version == nullptr || *version == 1;
}

/// The paper's defaults were the only ones.
inline void migrate_instance_parameters(Json& parameters) {
  if (parameters.is_null() || parameters.is_object()) parameters.emplace("rules", "paper");
}

/// The run of a front or a study also had no limit on blocking, unless it records one.
inline void migrate_run_parameters(Json& parameters) {
  migrate_instance_parameters(parameters);
  if (parameters.is_object()) parameters.emplace("max_blocking", nullptr);
}

/// A front had its deadline beside the parameters. The run must have parameters.
inline void migrate_run(Json& run) {
  migrate_run_parameters(run["parameters"]);
  if (run["parameters"].is_object() && run.contains("deadline"))
    run["parameters"].emplace("deadline", run["deadline"]);
}

}  // namespace hubfront
