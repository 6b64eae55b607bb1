// One suite for every back end: each must give the very bits of the CPU's narrowest code on one thread.
#pragma once

#include <set>

#include "agreement/agreement.hpp"
#include "agreement/region_samples.hpp"
#include "cpu/cpu_evaluator.hpp"
#include "support/fixtures.hpp"

namespace hubfront::testing {

/// A back end under test.
struct Candidate {
  std::string name;
  std::function<std::unique_ptr<Evaluator>(const SearchProblem&)> open;
  std::function<void()> set_up = [] {};  ///< It may skip the test.
  std::function<void()> tear_down = [] {};
};

inline void PrintTo(const Candidate& candidate, std::ostream* out) { *out << candidate.name; }

inline std::unique_ptr<Evaluator> open_reference(const SearchProblem& problem) {
  return make_cpu_evaluator(problem, 1, vector_targets().size() - 1);
}

class Equivalence : public ::testing::TestWithParam<Candidate> {
 protected:
  void SetUp() override { GetParam().set_up(); }
  void TearDown() override { GetParam().tear_down(); }

  static std::unique_ptr<Evaluator> open(const SearchProblem& problem) { return GetParam().open(problem); }

  /// Runs the work on both back ends, and returns the reference's results.
  template <class Work>
  Work compare(Evaluator& tested, Evaluator& reference, Work work) {
    Work twin = work;
    reference.run(&work);
    tested.run(&twin);
    agreement_.compare(work, twin);
    EXPECT_EQ(agreement_.different, 0) << "the largest difference is " << agreement_.largest_difference;
    return work;
  }

  void compare_sizes(int n, std::size_t designs, const WalkSample& walks) {
    for (const int p : std::set{1, 2, std::min(n, 17), std::min(n, 33), std::min(n, 256)}) {
      for (const double planning : {0.0, 0.7}) {
        if (planning > 0 && n > 500 && p != 17) continue;  // Drawing so large an instance takes seconds.
        SCOPED_TRACE(::testing::Message() << "n " << n << ", p " << p << ", planning " << planning);
        Random random(n, p);
        compare_on(odd_instance(n, p, random, planning), designs, walks, p);
      }
    }
  }

  void compare_on(const Instance& instance, std::size_t designs, const WalkSample& walks, int seed) {
    const SearchProblem problem(instance, Approximation::expected, measure_for(instance, seed));
    const auto tested = open(problem);
    const auto reference = open_reference(problem);
    for (const Score& score : compare(*tested, *reference, random_population(problem, designs, seed)).scores)
      infeasible_ += score.violation > 0 ? 1 : 0;
    compare(*tested, *reference, random_moves(problem, walks, seed));
    compare(*tested, *reference, random_seeds(problem, {walks.parents, 0, 3, walks.tries}, seed));
    if (problem.nodes() <= 70) compare(*tested, *reference, random_regions(problem, 1, 10, seed));
    if (problem.nodes() <= 70 || problem.most_hubs() == 17)
      compare(*tested, *reference, random_sweeps(problem, 1, seed));
  }

  Agreement agreement_;
  int infeasible_ = 0;
};

}  // namespace hubfront::testing
