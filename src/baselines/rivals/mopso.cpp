// Multi-objective particle swarm optimisation (Coello Coello and Lechuga, 2002), on random keys.
#include "baselines/rivals/grid_archive.hpp"
#include "baselines/rivals/random_keys.hpp"
#include "baselines/rivals/rivals.hpp"
#include "baselines/tuning.hpp"
#include "search/start.hpp"

namespace hubfront {
namespace mopso {
namespace {

constexpr std::uint32_t kLaunchStream = 3;
constexpr std::uint32_t kFlightStream = 4;
constexpr std::uint32_t kMemoryStream = 5;

struct Settings {
  int particles = 60;
  int iterations = 0;
  double inertia = 0.4;
  double damping = 0.989;
  double c1 = 0.5;
  double c2 = 1.5;
  double inflation = 0.06;
  int divisions = 12;
  int repository = 150;
  double mutation = 0.8;
};

const std::vector<Option<Settings>>& option_table() {
  static const std::vector<Option<Settings>> table{
      {"particles", &Settings::particles, 1, 16384, "size of the swarm"},
      {"iterations", &Settings::iterations, 0, 1e9, "most iterations; 0 sets no limit"},
      {"inertia", &Settings::inertia, 0, 2, "share of its velocity that a particle keeps, at the start"},
      {"damping", &Settings::damping, 0, 1, "multiplies the inertia after each iteration"},
      {"c1", &Settings::c1, 0, 10, "pull towards a particle's own best position"},
      {"c2", &Settings::c2, 0, 10, "pull towards its leader"},
      {"inflation", &Settings::inflation, 0, 1, "margin of the grid round the leaders"},
      {"divisions", &Settings::divisions, 1, 1000, "cells of the grid along each objective"},
      {"repository", &Settings::repository, 1, 16384, "most leaders"},
      {"mutation", &Settings::mutation, 0, 1,
       "probability that a particle lands on its leader with a few keys drawn anew"},
  };
  return table;
}

Settings paper_settings() {
  Settings settings;
  settings.particles = 30;
  settings.iterations = 200;
  settings.c1 = 1.3;
  settings.c2 = 2.7;
  settings.mutation = 0.5;
  return settings;
}

struct Particle {
  SwarmPosition now;
  SwarmPosition best;
  std::vector<double> velocity;
};

/// A particle that hits a wall stops there and turns round.
void fly(Particle& particle, const SwarmPosition& leader, const Settings& settings, double inertia,
         Random& random) {
  std::vector<double>& keys = particle.now.keys;
  if (random.chance(settings.mutation)) {
    keys = leader.keys;
    do {
      const int key = random.below(keys.size());
      keys[key] = random.uniform();
    } while (random.chance(tuning::kAnotherKeyChance));
    return;
  }
  for (std::size_t k = 0; k < keys.size(); ++k) {
    const std::uint32_t word = random.word();
    const double own = settings.c1 * (word >> 16) * 0x1p-16 * (particle.best.keys[k] - keys[k]);
    const double led = settings.c2 * (word & 0xffffU) * 0x1p-16 * (leader.keys[k] - keys[k]);
    double& velocity = particle.velocity[k];
    velocity = std::clamp(inertia * velocity + own + led, -1.0, 1.0);
    const double target = keys[k] + velocity;
    keys[k] = std::clamp(target, 0.0, 1.0);
    if (keys[k] != target) velocity = -velocity;
  }
}

std::vector<Particle> launch(const Search& search, const Genes& population, RandomKeys& coding) {
  const std::size_t n = search.problem.nodes();
  std::vector<Particle> swarm;
  for (std::size_t first = 0; first < population.size(); first += n) {
    Random random(search.seed, kLaunchStream, 0, static_cast<std::uint32_t>(swarm.size()));
    Particle& particle = swarm.emplace_back();
    particle.now.keys = coding.encode({&population[first], n}, random);
    particle.velocity.resize(coding.size());
  }
  return swarm;
}

bool run(Search& search, const OptionValues& options) {
  const Settings settings = settings_of(option_table(), options);
  RandomKeys coding(search.problem, search.allowed);
  GridArchive leaders(search.goals, settings.repository, settings.divisions, settings.inflation);
  DesignBatch batch;
  start_population(search, settings.particles, batch.genes);
  std::vector<Particle> swarm = launch(search, batch.genes, coding);
  double inertia = settings.inertia;
  for (int iteration = 0;; ++iteration) {
    search.score(batch);
    if (settings.iterations > 0 && iteration == settings.iterations && batch.scores.size() == swarm.size())
      return true;
    if (!search.running()) return false;
    Random random(search.seed, kMemoryStream, iteration);
    for (std::size_t i = 0; i < swarm.size(); ++i) {
      Particle& particle = swarm[i];
      particle.now.score = batch.scores[i];
      const bool better = iteration == 0 || outranks(particle.now.score, particle.best.score, search.goals);
      if (better || (!outranks(particle.best.score, particle.now.score, search.goals) && random.coin()))
        particle.best = particle.now;
      leaders.offer(particle.now);
    }
    leaders.settle(random);

    batch.genes.clear();
    for (std::size_t i = 0; i < swarm.size() && !search.stop_requested(); ++i) {
      Random flight(search.seed, kFlightStream, iteration, static_cast<std::uint32_t>(i));
      fly(swarm[i], leaders.leader(flight), settings, inertia, flight);
      coding.decode(swarm[i].now.keys, batch.genes);
    }
    inertia *= settings.damping;
  }
}

}  // namespace
}  // namespace mopso

Algorithm mopso_algorithm() {
  const auto& table = mopso::option_table();
  return {"mopso",
          describe(table),
          {{"default", values_of(table, mopso::Settings())},
           {"paper", values_of(table, mopso::paper_settings())}},
          [](const SearchProblem& problem, const std::string&, const OptionValues& options) {
            return options.at("iterations") > 0 ? std::nullopt
                                                : std::optional(default_design_budget(problem));
          },
          [](const SearchProblem& problem, const Goals&, const OptionValues& options, double evaluations) {
            const double swarm = options.at("particles");
            if (options.at("iterations") > 0)
              evaluations = std::min(evaluations, swarm * options.at("iterations"));
            return design_workload(problem, evaluations, swarm, breeding_work(problem));
          },
          mopso::run};
}

}  // namespace hubfront
