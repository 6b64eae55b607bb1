#include "search/gviwo/part.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "search/workload.hpp"

namespace hubfront::gviwo {

void make_short(Walk& walk, const Temperatures& temperatures, const Settings& settings) {
  walk.penalty_step = std::min(tuning::kMostPenaltyStep, tuning::kPenaltyRise / walk.rounds);
  temperatures.anneal(walk, settings.heat * tuning::kShortWalkHeat, tuning::kShortWalkHalvings);
}

Part::Part(State& shared, std::uint32_t index)
    : state(shared), random(shared.search.seed, kFirstStream + index) {
  const AllowedHubs& allowed = state.search.allowed;
  batch_.archive_capacity =
      state.goals.active[kCost] && state.goals.active[kTime] ? state.settings.archive_capacity : 1;
  batch_.sowing.least_hubs = allowed.least;
  batch_.sowing.most_hubs = allowed.most;
  batch_.sowing.site_status.resize(state.search.problem.nodes(), SiteStatus::closed);
  for (const int node : allowed.optional)
    batch_.sowing.site_status[node] = allowed.is_current[node] ? SiteStatus::current : SiteStatus::optional;
  batch_.sowing.changes = allowed.changes;
  for (const int node : allowed.forced) batch_.sowing.site_status[node] = SiteStatus::forced;
}

double Part::submit(double share) {
  SowingBatch& sown = batch_.sowing;
  batch_.genes.clear();
  batch_.walks.clear();
  sown.sowings.clear();
  sown.donors.clear();
  propose(share);
  if (std::ranges::all_of(sown.sowings, &Sowing::is_idle)) sown.sowings.clear();
  if (!sown.donors.empty()) sown.donors.resize(batch_.genes.size());
  if (std::ranges::any_of(sown.sowings, &Sowing::best_exchanges)) sown.tried = state.tried.counts();
  state.search.submit(batch_);
  double moves = 1;
  double longest = 0;
  for (std::size_t w = 0; w < batch_.walks.size(); ++w) {
    const Walk& walk = batch_.walks[w];
    moves += static_cast<double>(walk.rounds) * walk.tries;
    const int exchanges = sown.sowings.empty() ? 0 : sown.sowings[w].best_exchanges;
    const double set_up = tuning::kSetUpRounds + tuning::kSetUpRoundsPerNode * state.search.problem.nodes();
    longest = std::max(longest, walk.rounds + set_up * (1 + tuning::kSetUpPerExchange * exchanges));
  }
  due_ = state.depth + longest;
  state.moves_drawn += moves;
  if (batch_.walks.empty()) collect();
  return moves;
}

void Part::collect() {
  if (!under_way()) return;
  state.depth = std::max(state.depth, std::exchange(due_, kInfinity));
  state.search.collect(&batch_);
  judge();
}

double Part::effort() const {
  return state.settings.settle_effort *
         rough_power(state.stops_per_route / tuning::kUsualStops, tuning::kEffortPower);
}

double Part::short_walk_moves() const {
  const SearchProblem& problem = state.search.problem;
  const double focused = std::min(1.0, tuning::kFocusedHubs / problem.typical_hubs());
  const double nodes =
      std::max<double>(problem.nodes(), state.goals.count() == 1 ? tuning::kSmallNetwork : 0) *
      (focused + tuning::kUnfocusedEffort * (1 - focused));
  return effort() * nodes * std::sqrt(state.growth());
}

void Part::set_length(Walk& walk, double moves) const {
  walk.rounds = rounds_for(moves, state.settings);
  // A wide search has few generations, and a card ranks the tries of two warps in the time of one.
  if (state.width() == 1 || walk.tries != estimates::kCardLanes || walk.rounds < tuning::kLeastHalvedRounds)
    return;
  walk.tries *= 2;
  walk.rounds /= 2;
}

Walk Part::short_walk(const Subproblem& subproblem, const Score& parent, double moves) {
  Walk walk =
      plain_walk(subproblem, parent, state.search.problem, state.settings, state.normalisation, random);
  set_length(walk, moves);
  make_short(walk, state.temperatures, state.settings);
  return walk;
}

Sowing Part::sowing_for(const WeightVector& weights) {
  Sowing sowing{};
  sowing.reallocation = Reallocation::to_new;
  const Point per_unit = state.normalisation.per_unit(weights);
  sowing.cost_weight = per_unit[kCost];
  sowing.social_weight = per_unit[kSocial];
  sowing.time_weight = per_unit[kTime];
  const ProblemView& problem = state.search.problem.view();
  const double deadline = problem.on_time.deadline;
  // The late share is taken to grow by 1 if every trip takes one deadline longer.
  if (problem.time_measure == TimeMeasure::on_time && deadline > 0) sowing.time_weight /= deadline;
  // The estimates know no limit on trips, so a weight on time stands in for each.
  if (problem.trip_limit.applies && problem.trip_limit.most > 0)
    sowing.time_weight +=
        tuning::kTripLimitWeight * random.factor(tuning::kNoiseOctaves) / problem.trip_limit.most;
  if (problem.on_time.applies && deadline > 0)
    sowing.time_weight += tuning::kPromiseWeight * random.factor(tuning::kNoiseOctaves) / deadline;
  if (state.search.problem.view().hub_sizes > 1) {
    sowing.refit_chance = static_cast<float>(tuning::kRefitChance);
    sowing.size_spread = static_cast<float>(tuning::kMostSizeSpread * random.uniform());
  }
  return sowing;
}

int Part::draw_resizes() {
  if (state.search.problem.view().hub_sizes < 2 || !random.chance(tuning::kResizeChance)) return 0;
  return 1 + random.below(2);
}

void Part::add(const Scored& parent, const Walk& walk, const Sowing& sowing, const Scored* donor) {
  if (donor != nullptr) {
    batch_.sowing.donors.resize(batch_.genes.size());
    batch_.sowing.donors.insert(batch_.sowing.donors.end(), donor->genes.begin(), donor->genes.end());
  }
  batch_.genes.insert(batch_.genes.end(), parent.genes.begin(), parent.genes.end());
  batch_.walks.push_back(walk);
  batch_.sowing.sowings.push_back(sowing);
}

std::optional<Found> Part::best_found(std::size_t walk, const WeightVector& weights) const {
  if (result(walk).archived == 0) return std::nullopt;
  const std::size_t first = walk * batch_.archive_capacity;
  std::size_t best = first;
  for (std::size_t e = first + 1; e < first + result(walk).archived; ++e) {
    if (state.normalisation.prefers(weights, batch_.archived_scores[e], batch_.archived_scores[best]))
      best = e;
  }
  const std::size_t n = state.search.problem.nodes();
  return Found{batch_.archived_scores[best], {&batch_.archived_genes[best * n], n}};
}

}  // namespace hubfront::gviwo
