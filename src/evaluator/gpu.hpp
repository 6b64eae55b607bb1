// What the rest of the program knows of a GPU back end.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "evaluator/evaluator.hpp"
#include "evaluator/nvidia_cards.hpp"
#include "kernels/problem.hpp"

namespace hubfront {

struct GpuDevice {
  std::string name;
  int compute_capability = 0;  ///< 86 for sm_86.
  std::size_t memory = 0;
  std::string fault;  ///< Why it cannot be used, and what to do; empty if it can.
};

struct GpuSurvey {
  std::vector<GpuDevice> devices;
  std::string fault;  ///< Why there are no devices, and what to do.
};

class Gpu {
 public:
  Gpu() = default;
  Gpu(const Gpu&) = delete;
  Gpu& operator=(const Gpu&) = delete;
  virtual ~Gpu() = default;

  /// The toolkit and the architectures of this build.
  [[nodiscard]] virtual std::string build() const = 0;
  /// Why no device can be reached, or nothing. This is quick, as it starts no device.
  [[nodiscard]] virtual std::string absence() const = 0;
  [[nodiscard]] virtual int device_count() const = 0;
  /// Whether the machine has a card at all, even one that cannot be reached.
  [[nodiscard]] virtual bool has_card() const { return device_count() > 0 || has_nvidia_card(); }
  /// Tries every device.
  [[nodiscard]] virtual GpuSurvey survey() const = 0;
  /// Throws BackendError. The problem must outlive the evaluator.
  [[nodiscard]] virtual std::unique_ptr<Evaluator> open(const Problem& problem, int device) const = 0;
};

/// CUDA, or in a build without it an object that only says so.
const Gpu& built_in_gpu();

}  // namespace hubfront
