// On x86-64 this file is compiled for AVX2, with the same care as walks_avx2.cpp.
#include "cpu/rebuilds.hpp"
#include "cpu/vector_lanes.hpp"
#include "engine/rebuild/run.hpp"

#ifdef __x86_64__
namespace hubfront::cpu::avx2_lanes {

[[gnu::flatten]] int run_task(const ProblemView& problem, const RebuildTask& task) {
  Arena arena(task.memory);
  return run_rebuild(OneThread<Lanes<float, 8>>(), problem, task.rebuild, task.arrays,
                     lay_out_region(task.rebuild.genes, task.rebuild.hubs, arena),
                     StopCall{task.stop_requested});
}

}  // namespace hubfront::cpu::avx2_lanes
#endif
