// Moves and walks against whole evaluations.
#include <set>

#include "cpu/cpu_evaluator.hpp"
#include "model/validate.hpp"
#include "study/samples.hpp"
#include "support/fixtures.hpp"

namespace hubfront::testing {
namespace {

struct Alone {
  static constexpr int kSize = 1;
  static int rank() { return 0; }
  static void sync() {}
};

/// The genes after a move, or none if it is void.
Genes after(const Problem& problem, const Gene* genes, const Move& move) {
  const ParentBytes bytes = parent_bytes(problem.nodes(), problem.hubs());
  std::vector<std::byte> memory(bytes.hub_tables + bytes.node_tables);
  Arena arena(memory.data());
  const Parent parent = lay_out_parent(problem.nodes(), problem.hubs(), arena, arena);
  load_parent(Alone(), problem.view(), parent, genes);
  Splice splice{};
  if (!make_splice(parent, move, splice)) return {};
  commit(Alone(), problem.view(), parent, splice);
  return {parent.genes, parent.genes + problem.nodes()};
}

Score score_whole(Evaluator& evaluator, const Instance& instance, const Genes& genes) {
  Problems problems;
  check_design(instance, decode(genes), "design", problems);
  problems.throw_if_any("");
  DesignBatch batch{genes};
  evaluator.run(&batch);
  return batch.scores[0];
}

TEST(Moves, EachKindDoesWhatItsNameSays) {
  Random random(1);
  const Problem problem(odd_instance(10, 2, random), Approximation::expected);
  Genes genes;
  append_genes({{{0, {2}, {{3, 4, 5, 6}}}, {1, {}, {{7, 8, 9}}}}}, genes);
  const auto result = [&](const Move& move) { return decode(after(problem, genes.data(), move)); };
  EXPECT_EQ(result({4, 8, MoveKind::relocate, 2, 0, kAfter}),
            (Design{{{0, {2}, {{3, 6}}}, {1, {}, {{7, 8, 4, 5, 9}}}}}));
  EXPECT_EQ(result({2, 7, MoveKind::relocate, 1, 0, 0}),
            (Design{{{0, {}, {{3, 4, 5, 6}}}, {1, {}, {{2, 7, 8, 9}}}}}));
  EXPECT_EQ(result({3, 5, MoveKind::relocate, 1, 0, kAfter}),
            (Design{{{0, {2}, {{4, 5, 3, 6}}}, {1, {}, {{7, 8, 9}}}}}));
  EXPECT_EQ(result({6, 4, MoveKind::relocate, 1, 0, 0}),
            (Design{{{0, {2}, {{3, 6, 4, 5}}}, {1, {}, {{7, 8, 9}}}}}));
  EXPECT_EQ(result({4, 9, MoveKind::swap, 2, 1, 0}),
            (Design{{{0, {2}, {{3, 9, 6}}}, {1, {}, {{7, 8, 4, 5}}}}}));
  EXPECT_EQ(result({4, 8, MoveKind::tails, 0, 0, 0}),
            (Design{{{0, {2}, {{3, 4, 8, 9}}}, {1, {}, {{7, 5, 6}}}}}));
  EXPECT_EQ(result({6, 4, MoveKind::reverse, 0, 0, 0}),
            (Design{{{0, {2}, {{3, 6, 5, 4}}}, {1, {}, {{7, 8, 9}}}}}));
  EXPECT_EQ(result({5, 8, MoveKind::detach, 1, 0, 0}),
            (Design{{{0, {2}, {{3, 4, 6}}}, {1, {5}, {{7, 8, 9}}}}}));
  EXPECT_EQ(result({8, 0, MoveKind::rehub, 0, 0, 0}),
            (Design{{{0, {2}, {{3, 4, 5, 6}, {8, 9, 7}}}, {1, {}, {}}}}));
  EXPECT_EQ(result({8, 0, MoveKind::rehub, 0, 0, kBackwards}),
            (Design{{{0, {2}, {{3, 4, 5, 6}, {8, 7, 9}}}, {1, {}, {}}}}));
  EXPECT_TRUE(after(problem, genes.data(), {0, 7, MoveKind::relocate, 1, 0, 0}).empty());
}

TEST(Moves, ScoreAsTheWholeDesignThatTheyMake) {
  std::set<MoveKind> kinds;
  for (int seed = 0; seed < 80; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const int n = 3 + random.below(30);
    const Instance instance = odd_instance(n, 1 + random.below(std::min(n, 6)), random);
    const Problem problem(instance, Approximation::expected);
    const auto evaluator = make_cpu_evaluator(problem, 1);
    MoveBatch batch = random_moves(problem, {1, 120, 0, 1}, seed);
    evaluator->run(&batch);
    // Moves price migrants one at a time, so a prohibitive hop between hubs limits their digits too.
    double scale = batch.find_scores[0].cost;
    for (const int k : hubs_of(batch.genes)) {
      for (const int l : hubs_of(batch.genes)) scale = std::max(scale, problem.arc(k, l).unit_cost * 10 * n);
    }
    for (std::size_t m = 0; m < batch.moves.size(); ++m) {
      const Genes child = after(problem, batch.genes.data(), batch.moves[m]);
      ASSERT_EQ(child.empty(), batch.move_scores[m].violation == kUnscored);
      if (child.empty()) continue;
      kinds.insert(batch.moves[m].kind);
      const Score whole = score_whole(*evaluator, instance, child);
      ASSERT_NEAR(batch.move_scores[m].cost, whole.cost, 1e-12 * std::max(whole.cost, scale));
      ASSERT_EQ(batch.move_scores[m].social, whole.social);
      ASSERT_EQ(batch.move_scores[m].time, whole.time);
      ASSERT_EQ(batch.move_scores[m].violation, whole.violation);
    }
  }
  EXPECT_EQ(kinds.size(), kMoveKinds);
}

TEST(Walks, ReturnTheVeryBitsOfAWholeEvaluation) {
  std::uint64_t commits = 0;
  for (int seed = 0; seed < 60; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const int n = 3 + random.below(50);
    const Instance instance = odd_instance(n, 1 + random.below(std::min(n, 9)), random);
    const Problem problem(instance, static_cast<Approximation>(seed % 3));
    const auto evaluator = make_cpu_evaluator(problem, 1);
    MoveBatch batch = random_moves(problem, {3, 0, 150, 12}, seed);
    evaluator->run(&batch);
    for (std::size_t w = 0; w < batch.walks.size(); ++w) {
      commits += batch.results[w].commits;
      ASSERT_GE(batch.results[w].finds, 1);
      for (std::size_t f = w * batch.find_capacity; f < w * batch.find_capacity + batch.results[w].finds;
           ++f) {
        const Score whole =
            score_whole(*evaluator, instance, {&batch.find_genes[f * n], &batch.find_genes[f * n] + n});
        const Score& found = batch.find_scores[f];
        ASSERT_EQ(std::tie(found.cost, found.social, found.time, found.violation),
                  std::tie(whole.cost, whole.social, whole.time, whole.violation));
      }
    }
  }
  EXPECT_GT(commits, 3000);
}

TEST(Walks, KeepTheAllocationWhenOnlyToursMayChange) {
  const Instance instance = shipped("random-30-7");
  const Problem problem(instance, Approximation::expected);
  MoveBatch batch = random_moves(problem, {1, 0, 200, 16}, 3);
  batch.walks[0].neighbourhood.scope = Scope::tours;
  make_cpu_evaluator(problem, 1)->run(&batch);
  const auto allocation = [](const Gene* genes) {
    std::array<int, 30> hub_of{};
    for (int q = 0, hub = 0; q < 30; ++q)
      hub_of[node_of(genes[q])] = hub = is_hub(genes[q]) ? node_of(genes[q]) : hub;
    return hub_of;
  };
  EXPECT_GT(batch.results[0].commits, 0);
  EXPECT_EQ(allocation(batch.find_genes.data()), allocation(batch.genes.data()));
}

}  // namespace
}  // namespace hubfront::testing
