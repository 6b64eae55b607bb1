// NSGA-II (Deb, Pratap, Agarwal and Meyarivan, 2002), with crossover and mutation on the designs themselves.
#include "baselines/operators/crossover.hpp"
#include "baselines/operators/hub_exchange.hpp"
#include "baselines/operators/mutation.hpp"
#include "baselines/operators/sorting.hpp"
#include "baselines/rivals/rivals.hpp"
#include "baselines/tuning.hpp"
#include "search/start.hpp"

namespace hubfront {
namespace nsga2 {
namespace {

constexpr std::uint32_t kBreedingStream = 2;

struct Settings {
  int population = 100;
  double crossover = 0.3;
  double mutation = 0.5;
};

const std::vector<Option<Settings>>& option_table() {
  static const std::vector<Option<Settings>> table{
      {"population", &Settings::population, 2, 65536, "parents, and children in each generation"},
      {"crossover", &Settings::crossover, 0, 1,
       "probability that a child takes routes, and perhaps a hub, from a second parent"},
      {"mutation", &Settings::mutation, 0, 1,
       "probability that such a child is mutated too; every other child is"},
  };
  return table;
}

class Population {
 public:
  Population(Search& search, const Settings& settings)
      : search_(search),
        settings_(settings),
        n_(search.problem.nodes()),
        child_(search.problem),
        donor_(search.problem) {}

  /// Keeps the best of the members and these children, by rank and then crowding, best first.
  void select(const DesignBatch& children) {
    genes_.insert(genes_.end(), children.genes.begin(), children.genes.end());
    scores_.insert(scores_.end(), children.scores.begin(), children.scores.end());
    std::vector<int> order = best_first(standings(scores_, search_.goals));
    order.resize(std::min<std::size_t>(order.size(), settings_.population));
    Genes genes;
    std::vector<Score> scores;
    for (const int i : order) {
      genes.insert(genes.end(), member(i).begin(), member(i).end());
      scores.push_back(scores_[i]);
    }
    genes_ = std::move(genes);
    scores_ = std::move(scores);
  }

  void breed(int generation, DesignBatch& children) {
    children.genes.clear();
    for (int child = 0; child < settings_.population && !search_.stop_requested(); ++child) {
      Random random(search_.seed, kBreedingStream, generation, child);
      child_.read(tournament(random));
      bool crossed = random.chance(settings_.crossover);
      if (crossed) {
        donor_.read(tournament(random));
        crossed = graft_routes(child_, donor_, random);
      }
      if (!crossed || random.chance(settings_.mutation)) mutate(random);
      child_.append_to(children.genes);
    }
  }

 private:
  [[nodiscard]] std::span<const Gene> member(std::size_t index) const { return {&genes_[index * n_], n_}; }

  std::span<const Gene> tournament(Random& random) const {
    const int first = random.below(scores_.size());
    return member(std::min(first, random.below(scores_.size())));
  }

  void mutate(Random& random) {
    if (random.chance(tuning::kHubMutationChance) && exchange_random_hub(search_, child_, {}, {}, random))
      return;
    do {
      scatter_node(search_, child_, random);
    } while (random.chance(tuning::kAnotherNodeChance));
  }

  Search& search_;
  const Settings& settings_;
  std::size_t n_;
  Network child_;
  Network donor_;
  Genes genes_;
  std::vector<Score> scores_;
};

bool run(Search& search, const OptionValues& options) {
  const Settings settings = settings_of(option_table(), options);
  Population population(search, settings);
  DesignBatch children;
  start_population(search, settings.population, children.genes);
  for (int generation = 0;; ++generation) {
    search.score(children);
    if (!search.running()) return false;
    population.select(children);
    population.breed(generation, children);
  }
}

}  // namespace
}  // namespace nsga2

Algorithm nsga2_algorithm() {
  const auto& table = nsga2::option_table();
  return {"nsga2",
          describe(table),
          {{"default", values_of(table, nsga2::Settings())},
           {"paper", values_of(table, nsga2::Settings{400, 0.78, 0.1})}},
          [](const SearchProblem& problem, const std::string& preset, const OptionValues&) {
            return std::optional<std::uint64_t>(preset == "paper" ? 30'000 : default_design_budget(problem));
          },
          [](const SearchProblem& problem, const Goals&, const OptionValues& options, double evaluations) {
            return design_workload(problem, evaluations, options.at("population"), breeding_work(problem));
          },
          nsga2::run};
}

}  // namespace hubfront
