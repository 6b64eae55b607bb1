#include "api/alternatives.hpp"

#include <algorithm>
#include <set>

#include "analysis/choice.hpp"
#include "analysis/infeasibility.hpp"

namespace hubfront {
namespace {

/// Once a hub is replaced for good, the others may have better alternatives, so they get a second search.
constexpr int kMostPasses = 2;

class AlternativeSearches {
 public:
  AlternativeSearches(const FollowUps& follow_ups, Scored& recommended)
      : follow_ups_(follow_ups), main_(follow_ups.main), chosen_(recommended) {}

  std::vector<SiteAlternative> run() {
    for (int pass = 0; pass < kMostPasses; ++pass) {
      for (const int hub : hubs_of(chosen_.genes)) {
        if (searched_.insert(hub).second) search_without(hub);
        if (follow_ups_.interrupted()) return {};
      }
    }
    std::vector<SiteAlternative> alternatives;
    for (const int hub : hubs_of(chosen_.genes)) {
      const Scored* best = nullptr;
      for (const Scored& design : found_) {
        if (std::ranges::count(hubs_of(design.genes), hub) == 0 &&
            (best == nullptr || loss(design) < loss(*best)))
          best = &design;
      }
      alternatives.push_back(
          {hub, best == nullptr ? std::nullopt : std::optional(Solution{decode(best->genes)})});
    }
    return alternatives;
  }

 private:
  [[nodiscard]] Point point(const Scored& design) const { return main_.goals.point(design.score); }
  [[nodiscard]] double loss(const Scored& design) const {
    return greatest_loss(point(design), point(chosen_), main_.goals);
  }

  void search_without(int hub) {
    std::vector<int> others = hubs_of(chosen_.genes);
    const auto count = static_cast<int>(others.size());
    std::erase(others, hub);
    const AllowedHubs allowed = main_.allowed.with_forced(others, count).without(hub);
    if (!allowed.has_sets() || proven_infeasible(*main_.instance, main_.problem, allowed)) return;
    const std::unique_ptr<Search> search =
        follow_ups_.prepare(allowed, main_.goals, main_.seed,
                            follow_ups_.budget(follow_ups_.plan.alternatives / (kMostPasses * count)));
    // On a large network, a search with a focus would not choose hubs.
    if (main_.goals.count() > 1 && !is_large(main_.problem.view())) search->focus = point(chosen_);
    search->take_designs(main_.archive());
    start_from({chosen_.genes}, *search);
    follow_ups_.carry_out(*search);
    if (search->archive().empty()) return;

    const Archive& archive = search->archive();
    const auto loss_of = [&](const ParetoSet::Member& member) { return loss(archive.design(member.id)); };
    Scored best = archive.design(std::ranges::min(archive.points().members(), {}, loss_of).id);
    if (loss(best) <= 0 && greatest_loss(point(chosen_), point(best), main_.goals) > 0) {
      main_.take_design(best);
      std::swap(best, chosen_);
      searched_.clear();
    }
    main_.runners_up.push_back({hubs_of(best.genes), best.score});
    found_.push_back(std::move(best));
  }

  const FollowUps& follow_ups_;
  Search& main_;
  Scored& chosen_;
  std::set<int> searched_;  ///< The hubs that have had a search since the chosen design last changed.
  std::vector<Scored> found_;
};

}  // namespace

std::vector<SiteAlternative> search_alternatives(const FollowUps& follow_ups, Scored& recommended) {
  return AlternativeSearches(follow_ups, recommended).run();
}

}  // namespace hubfront
