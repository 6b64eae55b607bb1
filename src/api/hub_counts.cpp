#include "api/hub_counts.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "analysis/compromise.hpp"
#include "analysis/infeasibility.hpp"

namespace hubfront {
namespace {

class CountSearches {
 public:
  CountSearches(const Instance& instance, const FollowUps& follow_ups)
      : instance_(instance), follow_ups_(follow_ups), main_(follow_ups.main) {
    for (const int objective : {kCost, kTime}) {
      if (main_.goals.active[objective]) objectives_.push_back(objective);
    }
    for (int hubs = main_.allowed.least; follow_ups.run.each_count && hubs <= main_.allowed.most; ++hubs)
      planned_.insert(hubs);
  }

  std::vector<Design> run() {
    while (!follow_ups_.interrupted()) {
      plan_contenders();  // Each search can change which numbers win.
      const auto next = std::ranges::find_if(planned_, [&](int hubs) { return !searched_.contains(hubs); });
      if (next == planned_.end()) break;
      search_count(*next);
      searched_.insert(*next);
    }
    std::ranges::stable_sort(best_, {}, [](const Design& design) { return design.hubs.size(); });
    return std::move(best_);
  }

 private:
  void plan_contenders() {
    const Archive& archive = main_.archive();
    if (archive.empty()) return;
    const int recommended = archive.points().at(compromise_of(archive.points().all_points())).id;
    planned_.insert({count_hubs(archive.design(recommended).genes),
                     count_hubs(archive.best_in(objectives_.back()).genes)});
    const int winner = count_hubs(archive.best_in(objectives_.front()).genes);
    for (const int step : {-1, 0, 1})
      planned_.insert(std::clamp(winner + step, main_.allowed.least, main_.allowed.most));
  }

  /// The numbers share their work equally.
  [[nodiscard]] Budget budget_for_one() const {
    return follow_ups_.budget(follow_ups_.plan.hub_counts / static_cast<double>(planned_.size()));
  }

  /// Gives a search the designs of the front that have its number of hubs, and starts it from the ends of the
  /// front, with hubs opened or closed to make that number.
  void start_from_front(Search& search) const {
    const Archive& archive = main_.archive();
    if (archive.empty()) return;
    search.take_designs(archive);
    std::vector<Genes> ends;
    for (const int objective : objectives_) ends.push_back(archive.best_in(objective).genes);
    start_from(ends, search);
  }

  void search_count(int hubs) {
    AllowedHubs allowed = main_.allowed;
    allowed.least = allowed.most = hubs;
    if (proven_infeasible(instance_, main_.problem, allowed)) return;
    Goals goals = main_.goals;
    goals.active[kSocial] = false;
    const std::unique_ptr<Search> search = follow_ups_.prepare(allowed, goals, main_.seed, budget_for_one());
    search->ends_only = true;
    start_from_front(*search);
    follow_ups_.finish(*search);
    // A search that was cut short may not have the best of its number.
    if (follow_ups_.interrupted() || search->archive().empty()) return;
    for (const int objective : objectives_) {
      Design best = decode(search->archive().best_in(objective).genes);
      if (best_.empty() || best_.back() != best) best_.push_back(std::move(best));
    }
  }

  const Instance& instance_;
  const FollowUps& follow_ups_;
  const Search& main_;
  std::vector<int> objectives_;  ///< Cost and time, as far as they count.
  std::set<int> planned_;
  std::set<int> searched_;
  std::vector<Design> best_;
};

}  // namespace

std::vector<Design> search_hub_counts(const Instance& instance, const FollowUps& follow_ups) {
  return CountSearches(instance, follow_ups).run();
}

}  // namespace hubfront
