// What `solve` and `evaluate` tell people on the terminal.
#pragma once

#include <optional>
#include <string>

#include "analysis/explain.hpp"
#include "hubfront/solve.hpp"

namespace hubfront {

/// Such as "iran-37: 37 nodes, 4 hubs".
std::string instance_line(const Instance& instance);

/// The run, and the cheapest, most social, fastest and recommended designs with their hubs' queues.
std::string front_summary(const Instance& instance, const Problem& problem, const Front& front);

/// A line for each design, or `only` for one. If they are few, each is explained in full.
std::string evaluation_summary(const Instance& instance, const Problem& problem,
                               const std::vector<Solution>& solutions, std::optional<std::size_t> only);

/// If no max_blocking is set and some of the designs block over 5% at a hub.
std::optional<std::string> blocking_warning(const Instance& instance, const Problem& problem,
                                            const std::vector<Solution>& solutions);

}  // namespace hubfront
