// The fuzzy values of an instance, taken at one of their ends.
#pragma once

#include "hubfront/instance.hpp"

namespace hubfront {

bool has_fuzzy_values(const Instance& instance);

/// The same instance, with each fuzzy value replaced by its `low` or by its `high`.
Instance at_fuzzy_end(Instance instance, double Fuzzy::*end);

}  // namespace hubfront
