// The exceptions that hubfront throws. The library neither prints nor exits.
#pragma once

#include <stdexcept>

namespace hubfront {

/// An instance, a design, a file or an option is wrong. The message names the place and the cause.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The search found no feasible design. The message names the limit that binds.
class InfeasibleError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The back end that was asked for is unavailable or failed. The message says what to do.
class BackendError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace hubfront
