#include "cpu/walks.hpp"

#include "cpu/philox_lanes.hpp"
#include "kernels/annealing.hpp"
#include "kernels/team.hpp"

namespace hubfront::cpu::four_lanes {
constexpr int kLanes = 4;
#include "cpu/walks.inc"
}  // namespace hubfront::cpu::four_lanes
