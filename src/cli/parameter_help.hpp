// What the keys of --set mean.
#pragma once

#include <string>

namespace hubfront::cli {

/// A table of the model's parameters, with the default and the meaning of each.
std::string parameter_help();

}  // namespace hubfront::cli
