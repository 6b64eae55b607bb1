// The equivalence suite on the CUDA source in the harness, and on each vector target of the CPU.
#include "backends/equivalence.hpp"
#include "harness/harness.hpp"

namespace hubfront::testing {
namespace {

Candidate in_harness(const std::string& name, const harness::Machine& machine) {
  return {name, [](const SearchProblem& problem) { return emulated_gpu().open(problem, 0); },
          [machine] { harness::reset(machine); }, [] { EXPECT_EQ(harness::counts().lazy_loads, 0); }};
}

std::vector<Candidate> host_candidates() {
  using harness::Order;
  // One of the machines is so small and slow that its sowings get few threads, and all work is cut into
  // slices.
  std::vector<Candidate> all{
      in_harness("harness_forward", {Order::forward}),
      in_harness("harness_reverse", {.order = Order::reverse, .multiprocessors = 1, .kilohertz = 1000}),
      in_harness("harness_random", {Order::random})};
  for (std::size_t target = 0; target < vector_targets().size(); ++target) {
    all.push_back({"cpu_" + vector_targets()[target].name, [target](const SearchProblem& problem) {
                     return make_cpu_evaluator(problem, 2, target);
                   }});
  }
  return all;
}

INSTANTIATE_TEST_SUITE_P(Backends, Equivalence, ::testing::ValuesIn(host_candidates()),
                         ::testing::PrintToStringParamName());

}  // namespace
}  // namespace hubfront::testing
