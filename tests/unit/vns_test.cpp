// The lengths of the walks that VNS gives its chains.
#include "search/gviwo/vns.hpp"

#include "cpu/cpu_evaluator.hpp"
#include "search/start.hpp"
#include "support/fixtures.hpp"

namespace hubfront::testing {
namespace {

TEST(Vns, EndsAChainThatShorterRoutesHaveMadeTooLong) {
  const SearchProblem problem(shipped("random-10-4"), Approximation::expected);
  const std::unique_ptr<Evaluator> evaluator = make_cpu_evaluator(problem, 1);
  Search search(problem, *evaluator, AllowedHubs(problem, {}, {}), Goals(), 1, {50'000'000, {}});
  scored_start_designs(search, 4);
  gviwo::Settings settings = gviwo::default_settings();
  settings.generations = 1000;
  gviwo::State state(search, settings, {search.goals});
  state.update();
  state.generation = 500;
  state.moves_drawn = 1e9;
  state.stops_per_route = 30;

  gviwo::Vns vns(state, 0);
  double usual = 0;
  for (int batch = 0; batch < 3; ++batch) {
    usual = vns.submit(1);
    vns.collect();
  }
  state.stops_per_route = 1;
  const double last = vns.submit(1);
  EXPECT_GT(last, usual / 10);
  EXPECT_LE(last, usual);
}

}  // namespace
}  // namespace hubfront::testing
