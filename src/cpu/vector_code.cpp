#include "cpu/vector_code.hpp"

#include <algorithm>
#include <cstring>
#include <utility>

#include "cpu/seeds.hpp"
#include "cpu/walks.hpp"

// Highway includes this file again for each instruction set. These are named one by one, so that every
// version of Highway builds the same ones. A Pack needs vectors of a fixed size.
#define HWY_DISABLED_TARGETS ~(HWY_AVX3 | HWY_AVX2 | HWY_SSE4 | HWY_NEON | HWY_EMU128 | HWY_SCALAR)
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "cpu/vector_code.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace hubfront::cpu::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

#include "cpu/pack.inc"

#include "cpu/flow_sums.inc"

#include "cpu/designs.inc"
#include "cpu/moves.inc"

VectorCode this_code() {
  return {hwy::TargetName(HWY_TARGET), kLanes, score_design, score_moves, lanes::run_task, sum_all_rows};
}

}  // namespace hubfront::cpu::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace hubfront::cpu {

HWY_EXPORT(this_code);

Workspace::Workspace(const ProblemView& problem)
    : starts(problem.most_hubs + 1),
      row_ends(problem.most_hubs),
      offsets(problem.nodes),
      hubs(problem.most_hubs),
      ends(problem.most_hubs),
      waits(problem.most_hubs + HWY_MAX_BYTES / sizeof(double) + 8),
      legs(leg_bytes(problem)),
      inflows(problem.most_hubs * problem.most_hubs),
      row_sums(hwy::AllocateAligned<Flow>(problem.most_hubs * std::max(problem.flows.stride(), 1))),
      seed_genes(problem.nodes),
      walk_hub_flows(problem, problem.ranking.flows.directions() * problem.nodes),
      walk_flows(problem, problem.flows.stride()),
      walk_inflows(inflows.size()) {
  if (!row_sums) throw std::bad_alloc();
  if (!has_search_tables(problem)) return;
  const ParentLayout layout = parent_layout(problem);
  tables = hwy::AllocateAligned<std::byte>(layout.bytes());
  if (!tables) throw std::bad_alloc();
  std::fill_n(tables.get(), layout.bytes(), std::byte{0});
  parent = place_parent(problem, layout, tables.get() + layout.node_table_bytes, tables.get());
  const SeedLayout sown = seed_layout(problem, 1);
  seed_memory.resize((sown.lasting_bytes + sown.passing_bytes) / sizeof(FloatBlock) + 1);
  auto* const lasting = reinterpret_cast<std::byte*>(seed_memory.data());
  seed = place_seed(problem, sown, lasting + sown.lasting_bytes, lasting);
}

const std::vector<VectorCode>& vector_codes() {
  static const std::vector<VectorCode> codes = [] {
    std::vector<VectorCode> found;
    for (const auto target : hwy::SupportedAndGeneratedTargets()) {
      hwy::ChosenTarget chosen;
      chosen.Update(target);
      found.push_back(HWY_DISPATCH_TABLE(this_code)[chosen.GetIndex()]());
    }
    return found;
  }();
  return codes;
}

}  // namespace hubfront::cpu
#endif
