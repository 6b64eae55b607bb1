#include "search/gviwo/generation.hpp"

#include "search/tuning.hpp"

namespace hubfront::gviwo {

Generation::Generation(Search& running, const Settings& chosen, const Normalisation& scale, int part)
    : search(running), settings(chosen), normalisation(scale), part_(part) {
  walks_.archive_capacity = settings.archive_capacity;
}

Random Generation::random(Purpose purpose, std::size_t member) const {
  constexpr std::uint32_t kFirstStream = 16;  // The start and the other algorithms have the lower ones.
  return Random(search.seed, kFirstStream + part_ * kPurposes + purpose, number_,
                static_cast<std::uint32_t>(member));
}

double Generation::effort_share() const {
  return std::min(1.0, tuning::kFirstEffort + (1 - tuning::kFirstEffort) * number_ / settings.warm_up);
}

double Generation::reheated_share() const {
  return tuning::kMostReheated / (1 + tuning::kWalksPerEntry * yield_);
}

void Generation::maybe_reheat(WalkPlan& plan, Random& random) const {
  if (!random.chance(reheated_share())) return;
  plan.temperature *= random.power_of_two(1, tuning::kMostReheatDoublings);
  if (!random.chance(tuning::kDeadlineChance)) return;
  const double spread = tuning::kReheatDeadlineSpread * random.uniform();
  plan.deadline = plan.parent.time * (1 - spread * random.bell());
}

Ticket Generation::add_design(const Network& network) {
  network.append_to(designs_.genes);
  return {false, designs_.genes.size() / search.problem.nodes() - 1};
}

Ticket Generation::add_walk(std::span<const Gene> genes, const WalkPlan& plan, Random& random) {
  walks_.genes.insert(walks_.genes.end(), genes.begin(), genes.end());
  return add_walk_from_last_row(plan, random);
}

Ticket Generation::add_walk(const Network& network, const WalkPlan& plan, Random& random) {
  network.append_to(walks_.genes);
  return add_walk_from_last_row(plan, random);
}

Ticket Generation::add_walk_from_last_row(const WalkPlan& plan, Random& random) {
  const std::span<const Gene> genes = std::span(walks_.genes).last(search.problem.nodes());
  walks_.walks.push_back(make_walk(plan, genes, search.problem, settings, normalisation, random));
  return {true, walks_.walks.size() - 1};
}

void Generation::submit() {
  search.submit(designs_);
  search.submit(walks_);
}

void Generation::collect() {
  const std::uint64_t before = search.archive().entries();
  search.collect();  // The designs.
  search.collect();  // The walks.
  const double yield =
      static_cast<double>(search.archive().entries() - before) / static_cast<double>(walks_.walks.size() + 1);
  yield_ += tuning::kYieldSmoothing * (yield - yield_);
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

}  // namespace hubfront::gviwo
