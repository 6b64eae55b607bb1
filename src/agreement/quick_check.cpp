#include "agreement/quick_check.hpp"

#include "agreement/agreement.hpp"
#include "agreement/region_samples.hpp"

namespace hubfront {

bool quickly_agree(const Problem& problem, Evaluator& tested, Evaluator& reference) {
  constexpr int kRounds = 24;
  // A design and a seed each take time that grows with the pairs of nodes.
  const std::size_t count = problem.nodes() <= 300 ? 8 : 2;
  Agreement agreement;
  const auto compare = [&](auto batch) {
    auto twin = batch;
    tested.run(&twin);
    reference.run(&batch);
    agreement.compare(batch, twin);
  };
  compare(random_population(problem, count, 1));
  if (const auto* searched = dynamic_cast<const SearchProblem*>(&problem)) {
    if (has_search_tables(problem.view())) compare(random_seeds(*searched, {count, 0, kRounds}, 1));
    RegionBatch regions = random_regions(*searched, 1, kRounds, 1);
    regions.rebuilds.resize(std::min(regions.rebuilds.size(), count));
    compare(regions);
  }
  return agreement.different == 0;
}

}  // namespace hubfront
