// Seeds against their parents, their donors and the rules.
#include <algorithm>
#include <numeric>

#include "agreement/samples.hpp"
#include "cpu/cpu_evaluator.hpp"
#include "model/validate.hpp"
#include "search/gviwo/trial_counts.hpp"
#include "support/fixtures.hpp"

namespace hubfront::testing {
namespace {

/// Places on a line with these coordinates. Each sends one unit to itself, and pays its distance to its hub.
Instance line_of(const std::vector<double>& places, int hubs) {
  Instance instance;
  instance.hubs = hubs;
  instance.nodes.resize(places.size());
  instance.parameters.vehicle_capacity = 0;
  instance.parameters.hub_discount = 0;
  instance.parameters.collection = 1;
  for (std::size_t i = 0; i < places.size(); ++i) {
    for (std::size_t j = 0; j < places.size(); ++j) {
      instance.flow.mode.push_back(i == j ? 1 : 0);
      instance.unit_cost.mode.push_back(std::abs(places[i] - places[j]));
    }
  }
  return instance;
}

/// One sowing on cost alone, whose walk makes no move.
struct Sown {
  Sown(const Instance& instance, const Design& parent) : problem(instance, Approximation::expected) {
    batch = random_seeds(problem, {1}, 1);
    batch.genes.clear();
    append_genes(parent, problem.nodes(), batch.genes);
    sowing() = {Crossover::none, false, 0, 1, Reallocation::to_any, 1e-3};
    batch.sowing.tried.assign(kTrialCounters, 0);
    std::ranges::fill(batch.sowing.site_status, SiteStatus::optional);
    batch.sowing.changes = {};
  }
  Sowing& sowing() { return batch.sowing.sowings[0]; }
  void give(const Design& donor, Crossover crossover) {
    batch.sowing.donors.clear();
    append_genes(donor, problem.nodes(), batch.sowing.donors);
    sowing() = {crossover};
  }
  Design seed() {
    make_cpu_evaluator(problem, 1)->run(&batch);
    return decode(std::span(batch.archived_genes).first(problem.nodes()));
  }
  std::vector<int> hubs() {
    std::vector<int> nodes;
    for (const Hub& hub : seed().hubs) nodes.push_back(hub.node);
    return nodes;
  }

  SearchProblem problem;
  MoveBatch batch;
};

const std::vector<double> kTwoTowns{0, 1, 3, 100, 102, 103};
const Design kBothHubsInOneTown{{{0, {}, {}}, {1, {2, 3, 4, 5}, {}}}};

TEST(Sowing, MakesTheExchangeThatGainsMost) {
  EXPECT_EQ(Sown(line_of(kTwoTowns, 2), kBothHubsInOneTown).seed(),
            (Design{{{1, {0, 2}, {}}, {4, {3, 5}, {}}}}));
}

TEST(Sowing, PassesOverHubsThatHaveBeenTried) {
  Sown sown(line_of(kTwoTowns, 2), kBothHubsInOneTown);
  sown.batch.sowing.tried[(hub_key(1) + hub_key(4)) % kTrialCounters] = 1;
  sown.batch.sowing.tried[(hub_key(0) + hub_key(4)) % kTrialCounters] = 1;
  sown.sowing().revisit_penalty = 1;
  EXPECT_EQ(sown.hubs(), (std::vector{1, 5}));
}

TEST(Sowing, KeepsForcedHubsOpenAndClosedOnesShut) {
  Sown sown(line_of(kTwoTowns, 2), kBothHubsInOneTown);
  sown.batch.sowing.site_status[0] = SiteStatus::forced;
  sown.batch.sowing.site_status[4] = SiteStatus::closed;
  EXPECT_EQ(sown.hubs(), (std::vector{0, 5}));
}

TEST(Sowing, PrefersASiteThatHasRoom) {
  Instance instance = line_of(kTwoTowns, 2);
  instance.nodes[4].capacity = instance.nodes[5].capacity = 1;
  EXPECT_EQ(Sown(instance, kBothHubsInOneTown).hubs(), (std::vector{1, 3}));
}

TEST(Sowing, ReachesEveryNodeWithinTheShiftBeforeItSavesCost) {
  Instance instance = line_of({0, 1, 2, 3, 10, 20}, 1);
  instance.travel_time = instance.unit_cost;
  const Design parent{{{0, {1, 2, 3, 4, 5}, {}}}};
  EXPECT_LT(Sown(instance, parent).hubs().at(0), 4);
  instance.parameters.direct_links = DirectLinks::vehicles;
  instance.parameters.vehicle_capacity = 1;
  instance.parameters.max_tour_time = 20;
  EXPECT_EQ(Sown(instance, parent).hubs(), (std::vector{4}));
}

TEST(Sowing, LetsTheOtherHubsAdaptToARandomExchangeAndDoesNotUndoIt) {
  Instance instance = line_of(kTwoTowns, 2);
  Sown sown(instance, Design{{{1, {0, 2}, {}}, {4, {3, 5}, {}}}});  // No other hubs are as cheap.
  sown.sowing().random_exchanges = 1;
  sown.sowing().best_exchanges = 8;
  for (std::uint64_t key = 0; key < 32; ++key) {
    sown.batch.walks[0].key = key << 32;
    const std::vector<int> hubs = sown.hubs();
    EXPECT_NE(hubs, (std::vector{1, 4}));
    EXPECT_TRUE(hubs[0] < 3 && hubs[1] >= 3) << "each town keeps a hub";
  }
}

TEST(Sowing, MostlyStaysNearInARandomExchangeIfItIsAskedTo) {
  Sown sown(line_of({0, 1, 100, 101, 102, 103}, 1), Design{{{0, {1, 2, 3, 4, 5}, {}}}});
  sown.sowing() = {.random_exchanges = 1};
  const auto times_near = [&] {
    int near = 0;
    for (std::uint64_t key = 0; key < 40; ++key) {
      sown.batch.walks[0].key = key << 32;
      near += sown.hubs().at(0) == 1 ? 1 : 0;
    }
    return near;
  };
  EXPECT_LT(times_near(), 20);
  sown.sowing().stays_near = true;
  EXPECT_EQ(times_near(), 40);
}

TEST(Sowing, HandsAllRoutesOfAHubToAnother) {
  Sown sown(line_of({0, 1, 2, 3, 4, 5}, 2), Design{{{0, {1}, {{2, 3, 4}}}, {5, {}, {}}}});
  sown.batch.sowing.site_status[0] = sown.batch.sowing.site_status[5] = SiteStatus::forced;
  sown.sowing() = {.handover = true};
  EXPECT_EQ(sown.seed(), (Design{{{0, {}, {}}, {5, {1}, {{2, 3, 4}}}}}));
}

TEST(Sowing, DescendsToTheNumberOfHubsThatPays) {
  Instance instance = line_of(kTwoTowns, 1);
  instance.max_hubs = 5;
  for (Node& node : instance.nodes) node.hub_cost = 10;
  for (const Design& parent : {Design{{{0, {1, 2, 3, 4, 5}, {}}}},
                               Design{{{0, {}, {}}, {1, {}, {}}, {2, {}, {}}, {3, {}, {}}, {5, {4}, {}}}}}) {
    Sown sown(instance, parent);
    sown.sowing().best_exchanges = 10;
    EXPECT_EQ(sown.hubs(), (std::vector{1, 4}));
  }
}

TEST(Sowing, EndsALongDescentWhenItIsAskedToStop) {
  std::vector<double> places(20);
  std::iota(places.begin(), places.end(), 0);
  Instance instance = line_of(places, 1);
  instance.max_hubs = 12;
  Design parent{{{0, std::vector<int>(19), {}}}};
  std::iota(parent.hubs[0].direct.begin(), parent.hubs[0].direct.end(), 1);
  const auto hubs_if_stopped_after = [&](int polls) {
    Sown sown(instance, parent);
    sown.sowing().best_exchanges = 40;
    sown.batch.stop_requested = [&] { return polls-- <= 0; };
    return sown.hubs().size();
  };
  EXPECT_EQ(hubs_if_stopped_after(100), 12U);
  EXPECT_EQ(hubs_if_stopped_after(1), 4U);  // The first poll comes before the sowing.
}

TEST(Sowing, StartsItsEstimatesFromTheAllocationOfTheParentUnlessAllRoutesMayMove) {
  // Hops are so dear that all nodes belong at one hub, whichever that is.
  Instance instance = line_of({0, 1, 2, 10, 11, 12, 13}, 2);
  std::ranges::fill(instance.flow.mode, 1);
  instance.parameters.hub_discount = 5;
  Sown sown(instance, Design{{{0, {1, 2, 3, 4, 5}, {}}, {6, {}, {}}}});
  std::ranges::fill(sown.batch.sowing.site_status, SiteStatus::closed);
  sown.batch.sowing.site_status[0] = SiteStatus::forced;
  sown.batch.sowing.site_status[4] = sown.batch.sowing.site_status[6] = SiteStatus::optional;
  EXPECT_EQ(sown.seed(), (Design{{{0, {}, {}}, {4, {1, 2, 3, 5, 6}, {}}}}));
  sown.sowing().reallocation = Reallocation::to_new;
  EXPECT_EQ(sown.seed(), (Design{{{0, {1, 2, 3, 5, 6}, {}}, {4, {}, {}}}}));
}

TEST(Sowing, TakesAWholeGroupOfRoutesOrAWholeHubFromTheDonor) {
  const Instance instance = line_of({0, 1, 2, 3, 4, 5, 6, 7, 8, 9}, 2);
  const Design parent{{{0, {}, {{1, 2}, {3, 4}}}, {9, {}, {{5, 6}, {7, 8}}}}};
  const Design donor{{{0, {}, {{1, 3}, {4, 2}}}, {8, {9}, {{7, 6, 5}}}}};
  Sown sown(instance, parent);
  sown.give(donor, Crossover::routes);
  EXPECT_EQ(sown.seed(), (Design{{donor.hubs[0], parent.hubs[1]}}));

  sown.give(donor, Crossover::hub);
  int with_new_hub = 0;
  for (std::uint64_t key = 0; key < 16; ++key) {
    sown.batch.walks[0].key = key << 32;
    const Design seed = sown.seed();
    with_new_hub += seed.hubs[1].node == 8 ? 1 : 0;
    EXPECT_EQ(seed, (seed.hubs[1].node == 8 ? Design{{parent.hubs[0], donor.hubs[1]}}
                                            : Design{{donor.hubs[0], parent.hubs[1]}}));
  }
  EXPECT_GT(with_new_hub, 0);
  EXPECT_LT(with_new_hub, 16);
}

TEST(Sowing, AlwaysGivesAWellFormedDesign) {
  int changed = 0;
  for (int seed = 0; seed < 150; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const int n = 2 + random.below(45);
    const Instance instance = odd_instance(n, 1 + random.below(std::min(n, 12)), random, planning_for(seed));
    const SearchProblem problem(instance, Approximation::expected);
    MoveBatch batch = random_seeds(problem, {6}, seed);
    make_cpu_evaluator(problem, 1)->run(&batch);
    for (std::size_t w = 0; w < batch.walks.size(); ++w) {
      const std::span<const Gene> genes(&batch.archived_genes[w * batch.archive_capacity * n], n);
      InputErrors errors;
      check_design(instance, decode(genes), "seed", errors);
      ASSERT_NO_THROW(errors.throw_if_any(""));
      ASSERT_TRUE(std::ranges::is_sorted(hubs_of(genes)));
      changed += gviwo::key_of_hubs(genes) != gviwo::key_of_hubs({&batch.genes[w * n], genes.size()}) ? 1 : 0;
    }
  }
  EXPECT_GT(changed, 500);
}

TEST(Sowing, NeverTakesASeedFurtherOverTheLimitsOnChanges) {
  int changed = 0;
  for (int seed = 1; seed < 200; seed += 2) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const int n = 6 + random.below(30);
    const Instance instance = odd_instance(n, 1 + random.below(5), random, planning_for(seed));
    const SearchProblem problem(instance, Approximation::expected);
    MoveBatch batch = random_seeds(problem, {8}, seed);
    make_cpu_evaluator(problem, 1)->run(&batch);
    const auto count = [&](const Gene* genes, SiteStatus status) {
      return std::ranges::count(hubs_of({genes, genes + n}), status,
                                [&](int hub) { return batch.sowing.site_status[hub]; });
    };
    const auto [most_new, least_current] = batch.sowing.changes;
    for (std::size_t w = 0; w < batch.walks.size(); ++w) {
      const Gene* parent = &batch.genes[w * n];
      const Gene* sown = &batch.archived_genes[w * batch.archive_capacity * n];
      ASSERT_LE(count(sown, SiteStatus::optional),
                std::max<long>(count(parent, SiteStatus::optional), most_new));
      ASSERT_GE(count(sown, SiteStatus::current),
                std::min<long>(count(parent, SiteStatus::current), least_current));
      changed += count(sown, SiteStatus::current) != count(parent, SiteStatus::current) ? 1 : 0;
    }
  }
  EXPECT_GT(changed, 100);
}

TEST(TrialCounts, CountsAndForgetsBeforeItIsFull) {
  gviwo::TrialCounts tally;
  for (int i = 0; i < 300; ++i) tally.add(0);
  EXPECT_EQ(tally.count(0), 255);
  for (std::uint32_t key = 1; key < kTrialCounters / 4; ++key) tally.add(key);
  EXPECT_EQ(tally.count(0), 127);
  EXPECT_EQ(tally.count(1), 0);
}

}  // namespace
}  // namespace hubfront::testing
