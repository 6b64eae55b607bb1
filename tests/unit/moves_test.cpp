// Moves and walks against whole evaluations.
#include <set>

#include "agreement/samples.hpp"
#include "analysis/missing_arcs.hpp"
#include "cpu/cpu_evaluator.hpp"
#include "engine/portable/team.hpp"
#include "engine/score/hub.hpp"
#include "model/validate.hpp"
#include "support/fixtures.hpp"
#include "support/held_parent.hpp"

namespace hubfront::testing {
namespace {

constexpr double kBits = 100;  ///< The sharpness of the smooth maximum in these tests.

/// A walk of no rounds that counts every objective.
Walk timed_walk(double longest_trip) { return {0, 0, 1, {1, 1, 0, 0, 1, 1}, 0, 1, kBits, longest_trip, {}}; }

/// The genes after a move, or none if it is void.
Genes after(const SearchProblem& problem, const Genes& genes, const Move& move) {
  HeldParent parent(problem, Walk{}, genes.data());
  return parent.make(move) ? parent.genes() : Genes();
}

template <class Kind>
Move move_of(int node, int other, std::uint8_t size = 0, std::uint8_t flags = 0,
             std::uint8_t other_size = 0) {
  return {node, other, static_cast<std::uint8_t>(AllMoves::index_of<Kind>()), size, other_size, flags};
}

/// log2 of the sum of 2 ^ (sharpness * time) over the longest trips between all pairs of routes, from the
/// definition and with exact waits.
long double log_sum_exp(const SearchProblem& problem, const Genes& genes, long double sharpness) {
  struct Group {
    int hub;
    AccessTimes<double> access;
    double local;
  };
  const ProblemView& view = problem.view();
  std::vector<Group> groups;
  std::vector<Flow> loads(genes.size());
  for (int q = 0, hub = 0; q < std::ssize(used_genes(genes));) {
    hub = is_hub(genes[q]) ? node_of(genes[q]) : hub;
    const int count = view.direct_tour_time && !view.ranking.scans_trips
                          ? 1
                          : route_length(genes.data(), q, problem.nodes());
    const RouteScore route =
        is_hub(genes[q]) ? bare_hub(view, genes[q]) : score_route(view, hub, count, ListedStops{&genes[q]});
    groups.push_back({hub, route.trips.access, route.trips.local});
    loads[hub] += route.throughput.load;
    q += count;
  }
  std::vector<double> waits(genes.size());
  for (const Gene gene : genes) {
    if (is_hub(gene)) waits[node_of(gene)] = problem.waiting(site_of(view, gene), loads[node_of(gene)]).time;
  }
  long double sum = 0;
  for (const Group& from : groups) {
    sum += std::exp2(sharpness * (from.local + waits[from.hub]));
    for (const Group& to : groups) {
      const double access = &from == &to ? from.access.within : from.access.up + to.access.down;
      sum += std::exp2(sharpness *
                       (access + waits[from.hub] + hop_time(view, from.hub, to.hub) + waits[to.hub]));
    }
  }
  return std::log2(sum);
}

/// The instances of these tests. Those of even seeds have long tours, which are ranked by differences.
struct MoveSample {
  explicit MoveSample(int seed, TimeMeasure measure = TimeMeasure::longest)
      : random(seed),
        instance(draw_instance(seed, random)),
        problem(instance, Approximation::expected, measure) {
    append_genes(random_design(problem, seed % 2 == 0 ? 20 : 4, random), problem.nodes(), genes);
    moves = random_moves(problem, {1, 150, 0, 1}, seed).moves;
  }

  static Instance draw_instance(int seed, Random& random) {
    const int n = 3 + random.below(35);
    Instance instance = odd_instance(n, 1 + random.below(std::min(n, 6)), random, planning_for(seed));
    if (seed % 4 == 0) instance.parameters.vehicle_capacity.reset();
    instance.parameters.min_on_time.reset();  // Moves only estimate what they do to the share on time.
    return instance;
  }

  /// The times of a design that uses a missing arc mean nothing.
  [[nodiscard]] bool has_times(const Genes& design) const {
    return missing_arcs_used(instance, problem, decode(design)).empty();
  }

  Random random;
  Instance instance;
  SearchProblem problem;
  Genes genes;
  std::vector<Move> moves;
};

Score score_whole(Evaluator& evaluator, const Instance& instance, const Genes& genes) {
  InputErrors errors;
  check_design(instance, decode(genes), "design", errors);
  errors.throw_if_any("");
  DesignBatch batch{genes};
  evaluator.run(&batch);
  return batch.scores[0];
}

TEST(Moves, EachKindDoesWhatItsNameSays) {
  Random random(1);
  const SearchProblem problem(odd_instance(10, 2, random), Approximation::expected);
  Genes genes;
  append_genes({{{0, {2}, {{3, 4, 5, 6}}}, {1, {}, {{7, 8, 9}}}}}, 10, genes);
  const auto expect = [&](const Move& move, const Design& design) {
    EXPECT_EQ(decode(after(problem, genes, move)), design)
        << "kind " << int{move.kind} << ", node " << move.node;
  };
  expect(move_of<OrOpt>(4, 8, 2, Move::kAfter), {{{0, {2}, {{3, 6}}}, {1, {}, {{7, 8, 4, 5, 9}}}}});
  expect(move_of<OrOpt>(2, 7, 1), {{{0, {}, {{3, 4, 5, 6}}}, {1, {}, {{2, 7, 8, 9}}}}});
  expect(move_of<OrOpt>(3, 5, 1, Move::kAfter), {{{0, {2}, {{4, 5, 3, 6}}}, {1, {}, {{7, 8, 9}}}}});
  expect(move_of<OrOpt>(6, 4, 1), {{{0, {2}, {{3, 6, 4, 5}}}, {1, {}, {{7, 8, 9}}}}});
  expect(move_of<OrOpt>(5, 3, 2, Move::kBackwards), {{{0, {2}, {{6, 5, 3, 4}}}, {1, {}, {{7, 8, 9}}}}});
  expect(move_of<OrOpt>(5, 1, 2), {{{0, {2}, {{3, 4}}}, {1, {}, {{5, 6}, {7, 8, 9}}}}});
  expect(move_of<CrossExchange>(4, 9, 2, 0, 1), {{{0, {2}, {{3, 9, 6}}}, {1, {}, {{7, 8, 4, 5}}}}});
  expect(move_of<TwoOptStar>(4, 8), {{{0, {2}, {{3, 4, 8, 9}}}, {1, {}, {{7, 5, 6}}}}});
  expect(move_of<TwoOptStar>(3, 6), {{{0, {2}, {{3, 6, 5, 4}}}, {1, {}, {{7, 8, 9}}}}});
  expect(move_of<TwoOpt>(6, 4), {{{0, {2}, {{3, 6, 5, 4}}}, {1, {}, {{7, 8, 9}}}}});
  expect(move_of<NewRoute>(5, 8, 1), {{{0, {2}, {{3, 4, 6}}}, {1, {5}, {{7, 8, 9}}}}});
  expect(move_of<TourTransfer>(8, 0), {{{0, {2}, {{3, 4, 5, 6}, {8, 9, 7}}}, {1, {}, {}}}});
  expect(move_of<TourTransfer>(8, 0, 0, Move::kBackwards),
         {{{0, {2}, {{3, 4, 5, 6}, {8, 7, 9}}}, {1, {}, {}}}});
  for (const Move& move : {move_of<OrOpt>(0, 7, 1), move_of<OrOpt>(4, 3, 1, Move::kAfter),
                           move_of<TwoOpt>(4, 8), move_of<NewRoute>(2, 0, 1), move_of<TourTransfer>(7, 1)}) {
    EXPECT_TRUE(after(problem, genes, move).empty()) << "kind " << int{move.kind};
  }
}

TEST(Moves, AreDrawnInProportionToTheirWeightsWhateverTheSum) {
  Neighbourhood hood{};
  for (int kind = 0; kind < kMoveKinds; ++kind) hood.kind_ends[kind] = 7 * kind * (kind + 1) / 2;
  std::array<int, kMoveKinds> counts{};
  constexpr int kRoundsPerWeight = 10;
  for (int round = 0; round < kRoundsPerWeight * hood.kind_ends[kMoveKinds - 1]; ++round)
    ++counts.at(pattern_of_round(hood, 12345, round).kind);
  EXPECT_EQ(counts[0], 0);
  for (int kind = 1; kind < kMoveKinds; ++kind) EXPECT_NEAR(counts[kind], kRoundsPerWeight * 7 * kind, 4);
}

TEST(Moves, CanStartAtEveryPlaceOfAHundredThousand) {
  constexpr int kPlaces = 100'000;
  std::vector<bool> drawn(kPlaces);
  for (int word = 0; word < 1 << 24; word += 100) drawn.at(scale_bits<24>(word, kPlaces)) = true;
  EXPECT_EQ(std::ranges::count(drawn, true), kPlaces);
  EXPECT_EQ(scale_bits<24>(-1, kPlaces), kPlaces - 1);
}

TEST(Genes, HoldAHundredThousandNodesAndTheSizeOfAHub) {
  const Design design{{{65'536, {16'384}, {}}, {99'999, {}, {{70'000, 3}}}}};
  Genes genes;
  append_genes(design, 100'000, genes);
  EXPECT_EQ(decode(genes), design);
  const Gene hub = hub_gene(99'999, kHubSizes - 1);
  EXPECT_EQ(std::tuple(is_hub(hub), node_of(hub), size_of(hub)), std::tuple(true, 99'999, kHubSizes - 1));
}

TEST(Moves, AreRankedByWhatTheyDoToTheWholeDesign) {
  std::set<int> kinds;
  int timed = 0;
  int overrated = 0;
  for (int seed = 0; seed < 180; ++seed) {
    SCOPED_TRACE(seed);
    const MoveSample sample(seed);
    const SearchProblem& problem = sample.problem;
    const auto evaluator = make_cpu_evaluator(problem, 1);
    const Score before = score_whole(*evaluator, sample.instance, sample.genes);
    MoveBatch batch{sample.genes, {timed_walk(before.time)}, sample.moves};
    evaluator->run(&batch);
    // Moves price migrants one at a time, so a forbidden hop between hubs limits their digits too.
    double scale = before.cost;
    for (const int k : hubs_of(batch.genes)) {
      for (const int l : hubs_of(batch.genes))
        scale = std::max(scale, problem.arc(k, l).unit_cost * 10 * problem.nodes());
    }
    // The limit on the longest trip is followed by the smooth maximum, so a listed move leaves it out.
    const auto lateness = [&](const Score& score) {
      return std::max(0.0, 1 - problem.view().trip_limit.most / score.time);
    };
    const double sharpness = kBits / before.time;
    const long double bits_before = log_sum_exp(problem, sample.genes, sharpness);

    for (std::size_t m = 0; m < batch.moves.size(); ++m) {
      SCOPED_TRACE(m);
      const MoveDelta& delta = batch.move_deltas[m];
      if (!delta.valid) continue;
      kinds.insert(batch.moves[m].kind);
      const Genes child = after(problem, sample.genes, batch.moves[m]);
      const Score whole = score_whole(*evaluator, sample.instance, child);
      ASSERT_NEAR(delta.violation,
                  (whole.violation - lateness(whole)) - (before.violation - lateness(before)), 1e-5);
      if (std::max(whole.cost, scale) < 1e12) {
        ASSERT_NEAR(delta.cost, whole.cost - before.cost, 2e-6 * std::max(whole.cost, scale));
      } else if (whole.cost > 1e6 * scale) {
        ASSERT_GT(delta.cost, 1e3 * scale);  // A forbidden arc is cut off, but still forbids.
      }
      if (before.time == 0) continue;  // There is no trip.
      if (!sample.has_times(sample.genes) || !sample.has_times(child)) continue;
      const auto bits = static_cast<double>(log_sum_exp(problem, child, sharpness) - bits_before);
      if (bits > -10 && bits < 25) {
        // Sums of weights keep only their largest term apart, so a move that takes several large ones out of
        // a hub can leave rounding error behind. That is rare, and makes the move look worse than it is.
        ASSERT_GT(delta.time * sharpness, bits - 0.05);
        ++(delta.time * sharpness < bits + 0.05 ? timed : overrated);
      } else {
        ASSERT_GT(delta.time * sharpness * (bits > 0 ? 1 : -1), 9);
      }
    }
  }
  EXPECT_EQ(kinds.size(), kMoveKinds);
  EXPECT_GT(timed, 4000);
  EXPECT_LT(overrated, timed / 500);
}

TEST(Moves, AreRankedByWhatTheyDoToTheMeanTime) {
  int compared = 0;
  for (int seed = 0; seed < 120; ++seed) {
    SCOPED_TRACE(seed);
    const MoveSample sample(seed, TimeMeasure::mean);
    const auto evaluator = make_cpu_evaluator(sample.problem, 1);
    const Score before = score_whole(*evaluator, sample.instance, sample.genes);
    MoveBatch batch{sample.genes, {timed_walk(before.time)}, sample.moves};
    evaluator->run(&batch);
    for (std::size_t m = 0; m < batch.moves.size(); ++m) {
      if (!batch.move_deltas[m].valid) continue;
      const Genes child = after(sample.problem, sample.genes, batch.moves[m]);
      if (!sample.has_times(sample.genes) || !sample.has_times(child)) continue;
      const Score whole = score_whole(*evaluator, sample.instance, child);
      // A move reads the waits at hubs from a table, which is right to a thousandth of them.
      ASSERT_NEAR(batch.move_deltas[m].time, whole.time_objective - before.time_objective,
                  1e-3 * std::max(before.time_objective, whole.time_objective))
          << m;
      ++compared;
    }
  }
  EXPECT_GT(compared, 3000);
}

TEST(Moves, AreRefusedOnlyForBreakingTheLimitsOfARouteOrMovingTooManyStops) {
  int refused = 0;
  for (int seed = 1; seed < 200; seed += 2) {  // No tour is long enough to have too many stops.
    const MoveSample sample(seed);
    const auto route_violation_of = [&](const Genes& genes) {
      std::int64_t sum = 0;
      for (int q = 0, hub = 0; q < std::ssize(used_genes(genes)); ++q) {
        const int count = route_length(genes.data(), q, sample.problem.nodes());
        if (is_hub(genes[q])) {
          hub = node_of(genes[q]);
        } else if (is_flagged(genes[q])) {
          sum += score_route(sample.problem.view(), hub, count, ListedStops{&genes[q]}).rule_violation;
        }
      }
      return sum;
    };
    const HeldParent parent(sample.problem, timed_walk(1), sample.genes.data());
    for (const Move& move : sample.moves) {
      const Genes child = after(sample.problem, sample.genes, move);
      const bool overloads = !child.empty() && route_violation_of(child) > route_violation_of(sample.genes);
      ASSERT_EQ(parent.rank(move).valid, !child.empty() && !overloads) << "seed " << seed;
      refused += overloads ? 1 : 0;
    }
  }
  EXPECT_GT(refused, 100);
}

TEST(Moves, KeepTheirDigitsBehindAForbiddenArc) {
  Random random(3);
  Instance instance = odd_instance(12, 1, random);
  instance.parameters = {};
  for (Matrix* matrix : {&instance.flow, &instance.unit_cost, &instance.link_cost, &instance.travel_time}) {
    *matrix = {};
    for (int cell = 0; cell < 12 * 12; ++cell) matrix->mode.push_back(1 + random.below(9));
  }
  instance.unit_cost.mode[0 * 12 + 1] = instance.link_cost.mode[0 * 12 + 1] = 1e15;
  const SearchProblem problem(instance, Approximation::expected);
  Genes genes;
  append_genes({{{0, {}, {{1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11}}}}}, 12, genes);
  const ParentLayout layout = parent_layout(problem.view());
  std::vector<std::byte> memory(layout.bytes());
  Parent parent = place_parent(problem.view(), layout, memory.data(), memory.data() + layout.hub_table_bytes);
  parent.resize({1, 12});
  build_parent(OneThread(), problem.view(), parent, genes.data());

  Segment<float> merged = ranking_stop(problem.view(), parent, 4);
  for (int node = 5; node <= 10; ++node)
    merged = merge(merged, problem.view().ranking.arcs(node - 1, node),
                   ranking_stop(problem.view(), parent, node));
  const Segment<float> read = segment_of(problem.view(), parent, StopRun<int>{4, 10, 7, false});
  EXPECT_FLOAT_EQ(read.cost, merged.cost);
  EXPECT_FLOAT_EQ(read.length, merged.length);
}

TEST(Commits, LeaveTheTablesAsALoadWouldBuildThem) {
  int compared = 0;
  for (int seed = 0; seed < 120; ++seed) {
    SCOPED_TRACE(seed);
    const MoveSample sample(seed);
    const auto evaluator = make_cpu_evaluator(sample.problem, 1);
    const double time = score_whole(*evaluator, sample.instance, sample.genes).time;
    HeldParent moved(sample.problem, timed_walk(time), sample.genes.data());
    for (std::size_t m = 0; m < 40; ++m) moved.make(sample.moves[m]);
    const HeldParent loaded(sample.problem, timed_walk(time), moved.genes().data());
    // A load that finds a much longer or shorter trip sets another sharpness.
    const double ratio = score_whole(*evaluator, sample.instance, moved.genes()).time / time;
    const bool same_sharpness = sample.has_times(sample.genes) && sample.has_times(moved.genes()) &&
                                ratio > 1.01 * kLeastTimeRatio && ratio < 0.99 * kMostTimeRatio;
    compared += same_sharpness ? 1 : 0;
    for (const Move& move : sample.moves) {
      const MoveDelta one = moved.rank(move);
      const MoveDelta other = loaded.rank(move);
      ASSERT_EQ(std::tie(one.valid, one.cost, one.violation),
                std::tie(other.valid, other.cost, other.violation));
      ASSERT_TRUE(!same_sharpness || one.time == other.time);
    }
  }
  EXPECT_GT(compared, 15);
}

TEST(Walks, ReturnTheVeryBitsOfAWholeEvaluation) {
  std::uint64_t commits = 0;
  for (int seed = 0; seed < 120; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const int n = 3 + random.below(50);
    const Instance instance = odd_instance(n, 1 + random.below(std::min(n, 9)), random, planning_for(seed));
    const SearchProblem problem(instance, static_cast<Approximation>(seed / 3 % 3),
                                measure_for(instance, seed / 2));
    const auto evaluator = make_cpu_evaluator(problem, 1);
    MoveBatch batch = random_moves(problem, {3, 0, 150, 12}, seed);
    evaluator->run(&batch);
    for (std::size_t w = 0; w < batch.walks.size(); ++w) {
      commits += batch.results[w].commits;
      ASSERT_GE(batch.results[w].archived, 1);
      for (std::size_t f = w * batch.archive_capacity;
           f < w * batch.archive_capacity + batch.results[w].archived; ++f) {
        const Score whole = score_whole(*evaluator, instance,
                                        {&batch.archived_genes[f * n], &batch.archived_genes[f * n] + n});
        const Score& found = batch.archived_scores[f];
        ASSERT_EQ(std::tie(found.cost, found.social, found.time, found.time_objective, found.violation),
                  std::tie(whole.cost, whole.social, whole.time, whole.time_objective, whole.violation));
      }
    }
  }
  EXPECT_GT(commits, 3000);
}

/// One hot walk on cost alone, from a design whose vehicles and hubs are within their limits.
struct HotWalk {
  HotWalk() : problem(shipped("random-30-7"), Approximation::expected) {
    Random random(4);
    append_genes(random_design(problem, 1, random), problem.nodes(), batch.genes);
    batch.walks = random_moves(problem, {1, 0, 300, 32}, 1).walks;
    walk().scalarisation = {1e-9, 0, 0, 0, 1, 1e-3};
    walk().neighbourhood.scope = Scope::any;
    walk().temperature = walk().cooling = 1;
    walk().penalty_step = walk().burn_in = 0;
  }
  Walk& walk() { return batch.walks[0]; }
  const Score& run() {
    make_cpu_evaluator(problem, 1)->run(&batch);
    return batch.archived_scores[0];
  }

  SearchProblem problem;
  MoveBatch batch;
};

TEST(Walks, ReturnNothingFromTheirBurnIn) {
  HotWalk hot;
  const double best = hot.run().cost;
  const std::uint32_t commits = hot.batch.results[0].commits;
  hot.walk().burn_in = hot.walk().rounds;
  EXPECT_GT(hot.run().cost, best);
  EXPECT_EQ(hot.batch.results[0].commits, commits);
}

TEST(Walks, OverloadVehiclesOnlyWithSlackAndThenRaiseThePenalty) {
  HotWalk hot;
  hot.walk().burn_in = hot.walk().rounds;
  hot.walk().penalty_step = 0.001;
  EXPECT_EQ(hot.run().violation, 0);
  const float without_slack = hot.batch.results[0].route_violation_weight;
  EXPECT_LT(without_slack, 1e-3);
  hot.walk().scalarisation.route_slack = 1;
  // Where a walk ends is a matter of chance, so try some keys.
  for (int tried = 0; tried < 10 && hot.run().violation == 0; ++tried) ++hot.walk().key;
  EXPECT_GT(hot.run().violation, 0);
  EXPECT_GT(hot.batch.results[0].route_violation_weight, 1.2 * without_slack);
  EXPECT_LT(hot.batch.results[0].violation_weight, 1);
}

TEST(Walks, KeepTheAllocationWhenOnlyToursMayChange) {
  const Instance instance = shipped("random-30-7");
  const SearchProblem problem(instance, Approximation::expected);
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
  EXPECT_EQ(allocation(batch.archived_genes.data()), allocation(batch.genes.data()));
}

}  // namespace
}  // namespace hubfront::testing
