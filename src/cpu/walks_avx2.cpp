// On x86-64 this file is compiled for AVX2. Every function that it calls must be inlined, or the linker could
// give its copy to code that runs on older processors. The test `inlines_everything_for_avx2` checks that.
#include "cpu/philox_lanes.hpp"
#include "cpu/walks.hpp"
#include "engine/portable/team.hpp"
#include "engine/walk/annealing.hpp"

#ifdef __x86_64__
namespace hubfront::cpu::avx2_lanes {
constexpr int kLanes = 8;
#include "cpu/walks.inc"
}  // namespace hubfront::cpu::avx2_lanes
#endif
