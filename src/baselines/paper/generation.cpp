#include "baselines/paper/generation.hpp"

#include "baselines/tuning.hpp"
#include "search/walk_plan.hpp"

namespace hubfront::paper {

Generation::Generation(Search& running, const Settings& chosen, const Normalisation& scale)
    : search(running), settings(chosen), normalisation(scale) {
  walks_.archive_capacity = settings.archive_capacity;
}

Random Generation::random(Purpose purpose, std::size_t member) const {
  return Random(search.seed, kFirstStream + purpose, number_, static_cast<std::uint32_t>(member));
}

Ticket Generation::add_design(const Network& network) {
  network.append_to(designs_.genes);
  return {false, designs_.genes.size() / search.problem.nodes() - 1};
}

Ticket Generation::add_walk(const Network& network, const Score& parent, const WeightVector& weights,
                            Scope scope, bool focused, Random& random) {
  Walk walk = plain_walk({weights}, parent, search.problem, settings, normalisation, random);
  walk.rounds = settings.vns_rounds > 0 ? settings.vns_rounds
                                        : rounds_for(settings.vns_effort * search.problem.nodes(), settings);
  walk.neighbourhood.scope = scope;
  const std::vector<int> slots = focused ? network.disturbed_slots() : std::vector<int>();
  for (std::size_t f = 0; f < kMostFocused && !slots.empty(); ++f) {
    walk.neighbourhood.focus[f] = static_cast<std::uint8_t>(slots[f % slots.size()]);
    walk.neighbourhood.focus_share = in_256ths(tuning::kChangedHubShare);
  }
  network.append_to(walks_.genes);
  walks_.walks.push_back(walk);
  return {true, walks_.walks.size() - 1};
}

void Generation::run() {
  search.submit(designs_);
  search.submit(walks_);
  search.collect(&designs_);
  search.collect(&walks_);
}

std::optional<Scored> Generation::result(const Ticket& ticket, const WeightVector& weights) const {
  const std::size_t n = search.problem.nodes();
  const auto row = [n](const Genes& genes, std::size_t index) {
    return Genes(&genes[index * n], &genes[index * n] + n);
  };
  if (!ticket.is_walk) {
    if (ticket.index >= designs_.scores.size() || designs_.scores[ticket.index].violation == kUnscored)
      return std::nullopt;
    return Scored{row(designs_.genes, ticket.index), designs_.scores[ticket.index]};
  }
  if (ticket.index >= walks_.walks.size() || walks_.results[ticket.index].archived == 0) return std::nullopt;
  const std::size_t first = ticket.index * walks_.archive_capacity;
  std::size_t best = first;
  for (std::size_t e = first + 1; e < first + walks_.results[ticket.index].archived; ++e) {
    if (normalisation.prefers(weights, walks_.archived_scores[e], walks_.archived_scores[best])) best = e;
  }
  return Scored{row(walks_.archived_genes, best), walks_.archived_scores[best]};
}

void Generation::advance() {
  designs_.genes.clear();
  walks_.genes.clear();
  walks_.walks.clear();
  ++number_;
}

}  // namespace hubfront::paper
