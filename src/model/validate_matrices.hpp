// Checks the matrices of an instance, in all their forms.
#pragma once

#include "hubfront/instance.hpp"
#include "model/input_errors.hpp"

namespace hubfront {

/// The number of nodes must be within the limits.
void check_matrices(const Instance& instance, InputErrors& errors);

}  // namespace hubfront
