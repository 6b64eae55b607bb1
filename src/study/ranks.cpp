#include "study/ranks.hpp"

#include <algorithm>

#include "cpu/cores.hpp"

namespace hubfront {

int Ranks::threads() const {
  if (local_size == 1) return default_threads();
  const int of_job = cores_of_job();
  return std::clamp(std::min(of_job, cores.value_or(of_job)) / local_size, 1, default_threads());
}

}  // namespace hubfront
