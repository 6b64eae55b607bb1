// A problem's tables in device memory. They are uploaded once.
#pragma once

#include <launch.cuh>

#include "engine/tables/view.hpp"
#include "resources.cuh"

namespace hubfront::cuda {
inline namespace HUBFRONT_RUNTIME {

class DeviceProblem {
 public:
  /// Throws BackendError.
  explicit DeviceProblem(const ProblemView& host);

  /// Its pointers are for kernels only.
  [[nodiscard]] const ProblemView& view() const { return view_; }

 private:
  Buffer memory_{Buffer::Place::device};
  ProblemView view_;
};

}  // namespace HUBFRONT_RUNTIME
}  // namespace hubfront::cuda
