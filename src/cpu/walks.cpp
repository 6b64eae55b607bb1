#include "cpu/walks.hpp"

#include "cpu/philox_lanes.hpp"
#include "engine/portable/team.hpp"
#include "engine/walk/annealing.hpp"

namespace hubfront::cpu::four_lanes {
constexpr int kLanes = 4;
#include "cpu/walks.inc"
}  // namespace hubfront::cpu::four_lanes
