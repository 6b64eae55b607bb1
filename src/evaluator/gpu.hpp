// What the rest of the program knows of a GPU back end.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "engine/tables/problem.hpp"
#include "evaluator/evaluator.hpp"
#include "evaluator/nvidia_cards.hpp"

namespace hubfront {

struct GpuDevice {
  std::string name;
  int compute_capability = 0;  ///< 86 for sm_86.
  std::size_t memory = 0;
  std::string fault;  ///< Why it cannot be used, and what to do; empty if it can.
  std::string note;   ///< Why its start was slow, and what to do; usually empty.
};

class Gpu {
 public:
  Gpu() = default;
  Gpu(const Gpu&) = delete;
  Gpu& operator=(const Gpu&) = delete;
  virtual ~Gpu() = default;

  /// The toolkit and the architectures of this build.
  [[nodiscard]] virtual std::string build() const = 0;
  /// Whether the machine's files show a card, even one that cannot be reached. This leaves the driver alone.
  [[nodiscard]] virtual bool has_card() const { return has_nvidia_card(); }

  // The calls below start the driver. That takes time, and a process that is forked later cannot use CUDA.

  /// Why no device can be reached, or nothing. Neither this nor the count starts a device.
  [[nodiscard]] virtual std::string absence() const = 0;
  [[nodiscard]] virtual int device_count() const = 0;
  /// Starts this device and no other. Throws BackendError if there is no such device.
  [[nodiscard]] virtual GpuDevice start(int device) const = 0;
  /// Throws BackendError. The problem must outlive the evaluator.
  [[nodiscard]] virtual std::unique_ptr<Evaluator> open(const Problem& problem, int device) const = 0;
};

/// CUDA, or in a build without it an object that only says so.
const Gpu& built_in_gpu();

}  // namespace hubfront
