#include "cpu/seeds.hpp"

#include "cpu/vector_lanes.hpp"
#include "engine/portable/team.hpp"
#include "engine/sowing/sow.hpp"

namespace hubfront::cpu::four_lanes {

[[gnu::flatten]] void run_task(const ProblemView& problem, const SowingTask& task) {
  sow(OneThread<Lanes<float, 4>>(), problem, task.limits, task.sowing, task.donor, task.scratch, task.genes,
      task.walk, StopCall{task.stop_requested});
}

}  // namespace hubfront::cpu::four_lanes
