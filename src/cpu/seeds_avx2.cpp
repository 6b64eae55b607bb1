// On x86-64 this file is compiled for AVX2, with the same care as walks_avx2.cpp.
#include "cpu/seeds.hpp"
#include "cpu/vector_lanes.hpp"
#include "engine/portable/team.hpp"
#include "engine/sowing/sow.hpp"

#ifdef __x86_64__
namespace hubfront::cpu::avx2_lanes {

[[gnu::flatten]] void run_task(const ProblemView& problem, const SowingTask& task) {
  sow(OneThread<Lanes<float, 8>>(), problem, task.limits, task.sowing, task.donor, task.scratch, task.genes,
      task.walk, StopCall{task.stop_requested});
}

}  // namespace hubfront::cpu::avx2_lanes
#endif
