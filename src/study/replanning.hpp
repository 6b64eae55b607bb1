// Plans the routes of a network anew, while its hubs and their sizes stay.
#pragma once

#include <optional>
#include <string>

#include "evaluator/gpu.hpp"
#include "hubfront/solve.hpp"

namespace hubfront {

struct Replanning {
  Design network;                 ///< The search starts from its routes.
  std::optional<int> lost_hub{};  ///< One of several hubs, which is out of action.

  /// Such as "3:1 7:0 without 7". It tells the runs of a study apart.
  [[nodiscard]] std::string text() const;
};

/// The hubs must be candidates. Throws as solve does.
Front replan(const Instance& instance, const Replanning& replanning, SolveOptions options, const Gpu& gpu);

/// Up to which multiple of its flow a network's hubs have room, however they share it, and the key of the
/// limit that sets that. There is none if no limit on hubs binds at many times the flow.
struct GrowthLimit {
  double factor;
  const char* key;
};
std::optional<GrowthLimit> growth_limit(const Instance& instance, Approximation approximation,
                                        const Design& network);

}  // namespace hubfront
