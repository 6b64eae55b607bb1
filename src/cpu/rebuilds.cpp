#include "cpu/rebuilds.hpp"

#include "cpu/vector_lanes.hpp"
#include "engine/rebuild/run.hpp"

namespace hubfront::cpu::four_lanes {

[[gnu::flatten]] int run_task(const ProblemView& problem, const RebuildTask& task) {
  Arena arena(task.memory);
  return run_rebuild(OneThread<Lanes<float, 4>>(), problem, task.rebuild, task.arrays,
                     lay_out_region(task.rebuild.genes, task.rebuild.hubs, arena),
                     StopCall{task.stop_requested});
}

}  // namespace hubfront::cpu::four_lanes
