#include "search/gviwo/colony.hpp"

#include <cmath>
#include <numeric>

namespace hubfront::gviwo {
namespace {

constexpr std::uint32_t kFirstStream = 16;
constexpr int kShakeLevels = 4;
constexpr double kNoGain = -1e-9;
constexpr double kSettlingHeat = 0.3;  ///< Of a seed or a turn in a game, against a VNS walk.
constexpr double kDeadlineShare =
    0.7;  ///< Of VNS walks; a deadline reaches designs that no direction makes best.
constexpr double kOffHullShare = 0.2;  ///< Of niches that are planted with such a design.
/// How much of a hub move's loss in social benefit, and in time between hubs, counts against trying it.
constexpr double kSocialCaution = 0.16;
constexpr double kHopCaution = 0.6;

}  // namespace

Colony::Colony(Search& search, const Settings& settings, Compass& compass, int part,
               std::vector<Scored> founders, std::size_t survivors)
    : search_(search),
      settings_(settings),
      compass_(compass),
      part_(part),
      survivors_(survivors),
      planner_(search, settings, compass),
      disperser_(search),
      games_(settings.games) {
  walks_.archive_capacity = settings.finds;
  for (Scored& founder : founders) {
    Random random = stream(kFounding, weeds_.size());
    const Score score = founder.score;
    weeds_.push_back({std::move(founder), compass.draw(random), 0, score, 0});
  }
}

Random Colony::stream(Stream purpose, std::size_t member) const {
  return Random(search_.seed, kFirstStream + part_ * kStreams + purpose, generation_,
                static_cast<std::uint32_t>(member));
}

/// Walks start short, so that a fair front comes early, and lengthen as the front gets harder to improve.
double Colony::maturity() const { return std::min(1.0, 0.1 + 0.9 * generation_ / settings_.ripening); }

/// The share of the work that takes risks. It grows as the usual work stops adding to the archive.
double Colony::boldness() const { return 0.65 / (1 + 30 * yield_); }

void Colony::embolden(WalkPlan& plan, Random& random) const {
  if (!random.chance(boldness())) return;
  plan.heat *= random.power_of_two(1, 6);
  if (!random.chance(0.7)) return;
  const double widest = 0.1 * random.bell();
  plan.deadline = plan.parent.time * (1 - widest * random.uniform());
}

void Colony::sow() {
  compass_.calibrate();
  designs_.genes.clear();
  walks_.genes.clear();
  walks_.walks.clear();
  seeds_.clear();
  shaken_.clear();

  const std::vector<double> fitness = fuzzy_fitness(weeds_, search_.goals);
  std::vector<std::size_t> order(weeds_.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(),
                   [&](std::size_t a, std::size_t b) { return fitness[a] > fitness[b]; });
  if (settings_.niches == 1) {  // The newest weeds have the most to gain.
    std::stable_sort(order.begin(), order.end(),
                     [&](std::size_t a, std::size_t b) { return weeds_[a].shake < weeds_[b].shake; });
  }
  order.resize(
      static_cast<std::size_t>(std::ceil(settings_.elite_share * static_cast<double>(order.size()))));
  for (const std::size_t weed : order) shake(weed);

  WalkPlan turn;
  turn.effort = settings_.settle_effort * maturity();
  turn.rounds = settings_.vns_rounds;
  turn.heat = settings_.heat * kSettlingHeat;
  for (std::size_t g = 0; g < games_.size(); ++g) {
    Random random = stream(kGames, g);
    games_[g].play(search_, compass_, planner_, turn, disperser_, random, walks_);
  }

  const std::vector<int> seeds = seed_counts(fitness, settings_);
  for (std::size_t weed = 0; weed < weeds_.size() && !search_.stop_requested(); ++weed)
    disperse(weed, seeds[weed]);
  search_.submit(designs_);
  search_.submit(walks_);
}

void Colony::disperse(std::size_t weed, int seeds) {
  const Weed& parent = weeds_[weed];
  const int n = search_.problem.nodes();
  const int p = search_.problem.hubs();
  const double sigma = spread(settings_, generation_);
  const Point weights = compass_.weights(parent.direction);
  const bool settles = settings_.settle_effort > 0;
  Random random = stream(kSeeds, weed);
  for (int seed = 0; seed < seeds; ++seed) {
    disperser_.read(parent.genes);
    // A seed that settles would undo scattered nodes, so it moves a hub at least.
    const double reach = std::abs(random.bell()) * sigma;
    const int hub_moves = random.round(reach * p) + (settles ? 1 : 0);
    bool moved = false;
    for (int move = 0; move < hub_moves; ++move) {
      const std::vector<int> peer = hubs_of(compass_.aim_at_random(random).genes);
      const double hop_weight = random.chance(0.6) ? kHopCaution * weights[kTime] : 0;
      moved = disperser_.replace_hub({0, kSocialCaution * weights[kSocial], hop_weight}, peer, random);
    }
    const int scattered = settles && moved ? 0 : std::max(random.round(reach * (n - p)), moved ? 0 : 1);
    for (int move = 0; move < scattered; ++move) disperser_.scatter_node(random);

    if (!settles) {
      seeds_.push_back({weed, designs_.genes.size() / n});
      disperser_.append_to(designs_.genes);
      continue;
    }
    seeds_.push_back({weed, walks_.walks.size()});
    disperser_.append_to(walks_.genes);
    WalkPlan plan{parent.direction, parent.score, disperser_.disturbed_slots()};
    plan.effort = settings_.settle_effort * maturity();
    plan.heat = settings_.heat * kSettlingHeat;
    embolden(plan, random);
    planner_.add(plan, random, walks_);
  }
}

/// The neighbourhoods grow with each failure: by heat where walks anneal, and else by scattered nodes.
void Colony::shake(std::size_t weed) {
  const Weed& parent = weeds_[weed];
  Random random = stream(kShakes, weed);
  disperser_.read(parent.genes);
  const int level = parent.shake % kShakeLevels;
  WalkPlan plan{parent.direction, parent.score, {}};
  plan.effort = settings_.vns_effort * maturity();
  plan.rounds = settings_.vns_rounds;
  plan.heat = settings_.heat * (1 + level * 0.5);
  if (settings_.heat == 0) {
    for (int move = 0; move < level; ++move) disperser_.scatter_node(random);
  }
  if (settings_.niches == 1 && random.chance(kDeadlineShare))
    plan.deadline = parent.score.time * (1 - 0.03 * random.bell());
  embolden(plan, random);
  shaken_.push_back({weed, walks_.walks.size()});
  disperser_.append_to(walks_.genes);
  planner_.add(plan, random, walks_);
}

void Colony::harvest() {
  const std::uint64_t entries = search_.archive().entries();
  search_.collect();
  search_.collect();
  yield_ += 0.1 * (static_cast<double>(search_.archive().entries() - entries) /
                       static_cast<double>(walks_.walks.size() + 1) -
                   yield_);
  for (Game& game : games_) game.hear(search_, compass_, walks_);
  take_improvements();
  if (settings_.niches == 1) {
    compete_in_niches();
  } else {
    compete_by_rank();
  }
  ++generation_;
}

std::optional<Scored> Colony::seed_of(const Trial& trial) const {
  if (settings_.settle_effort > 0)
    return best_find(walks_, trial.index, compass_, weeds_[trial.weed].direction);
  if (trial.index >= designs_.scores.size() || designs_.scores[trial.index].violation == kUnscored)
    return std::nullopt;
  const Gene* genes = &designs_.genes[trial.index * search_.problem.nodes()];
  return Scored{{genes, genes + search_.problem.nodes()}, designs_.scores[trial.index]};
}

void Colony::take_improvements() {
  for (const Trial& trial : shaken_) {
    Weed& weed = weeds_[trial.weed];
    std::optional<Scored> found = best_find(walks_, trial.index, compass_, weed.direction);
    const bool gains = found && compass_.prefers(weed.direction, found->score, weed.score, kNoGain);
    weed.shake = gains && settings_.niches == 0 ? 0 : weed.shake + 1;
    if (gains) static_cast<Scored&>(weed) = std::move(*found);
  }
}

void Colony::compete_in_niches() {
  std::vector<std::optional<Scored>> rivals(weeds_.size());
  for (const Trial& trial : seeds_) {
    std::optional<Scored> seed = seed_of(trial);
    std::optional<Scored>& rival = rivals[trial.weed];
    if (seed && (!rival || compass_.prefers(weeds_[trial.weed].direction, seed->score, rival->score)))
      rival = std::move(seed);
  }
  weeds_.resize(survivors_);
  for (std::size_t i = 0; i < weeds_.size(); ++i) {
    Weed& weed = weeds_[i];
    Random random = stream(kExclusion, i);
    if (i >= rivals.size()) {
      plant(weed, random);
      continue;
    }
    const double slack = settings_.tolerance * random.exponential();
    if (rivals[i] && compass_.prefers(weed.direction, rivals[i]->score, weed.score, slack)) {
      static_cast<Scored&>(weed) = std::move(*rivals[i]);
      weed.shake = 0;
    }
    if (compass_.prefers(weed.direction, weed.score, weed.record, -1e-4)) {
      weed.record = weed.score;
      weed.idle = 0;
    } else if (++weed.idle >= settings_.patience) {
      plant(weed, random);
    }
  }
}

void Colony::plant(Weed& weed, Random& random) const {
  Direction direction = compass_.draw(random);
  const Scored* design = &compass_.best(direction);
  const bool bold = random.chance(boldness());
  if (bold || random.chance(kOffHullShare)) {
    design = bold ? &compass_.any(random) : &compass_.aim_at_random(random);
    // Of a few directions, take the one in which this design is nearest to the best.
    double least = Box::kFar;
    for (int attempt = 0; attempt < 8; ++attempt) {
      const Direction tried = compass_.draw(random);
      const double gap =
          compass_.value(tried, design->score) - compass_.value(tried, compass_.best(tried).score);
      if (gap >= least) continue;
      least = gap;
      direction = tried;
    }
  }
  weed = {*design, direction, random.chance(0.3) ? 0 : 1, design->score, 0};
}

void Colony::compete_by_rank() {
  for (const Trial& trial : seeds_) {
    std::optional<Scored> seed = seed_of(trial);
    if (!seed) continue;
    Random random = stream(kExclusion, trial.index);
    weeds_.push_back({std::move(*seed), compass_.draw(random)});
  }
  exclude_by_rank(weeds_, survivors_, search_.goals);
}

}  // namespace hubfront::gviwo
