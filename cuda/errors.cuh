// Turns the runtime's error codes into messages that say what to do.
#pragma once

#include <launch.cuh>
#include <string>

namespace hubfront::cuda {
inline namespace HUBFRONT_RUNTIME {

std::string explain(cudaError_t status);

/// Why this toolkit can make no code for a card, and what to do; or nothing if it can.
std::string dropped_architecture(int compute_capability);

/// Throws BackendError unless the call succeeded. `doing` completes "while ...".
void check(cudaError_t status, const char* doing);

}  // namespace HUBFRONT_RUNTIME
}  // namespace hubfront::cuda
