// Short digests by which a front recognises its instance. They are stored in files, so they must never
// change.
#pragma once

#include <string>

#include "hubfront/instance.hpp"

namespace hubfront {

/// Of the nodes' names, in order.
std::string names_fingerprint(const Instance& instance);

/// Of every number of the nodes and matrices that an objective or a limit depends on.
std::string data_fingerprint(const Instance& instance);

}  // namespace hubfront
