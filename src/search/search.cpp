#include "search/search.hpp"

#include <algorithm>
#include <cmath>

namespace hubfront {

Search::Search(const SearchProblem& solved, Evaluator& evaluator, AllowedHubs allowed_hubs, Goals counted,
               std::uint64_t first_seed, const Budget& budget)
    : problem(solved),
      allowed(std::move(allowed_hubs)),
      goals(counted),
      seed(first_seed),
      evaluator_(evaluator),
      budget_(budget),
      archive_(counted, Archive::default_capacity(solved.nodes())) {}

std::uint64_t Search::allowance() const {
  return budget_.evaluations.value_or(std::numeric_limits<std::uint64_t>::max()) - held_back_;
}

std::uint64_t Search::spent() const {
  return designs_scored_ +
         std::max(moves_scored_, moves_drawn_ / (budget_.is_default ? 1 : kMostDrawsPerEvaluation));
}

std::uint64_t Search::unreserved() const {
  std::uint64_t left = allowance();
  left -= std::min(left, spent());
  for (const Pending& pending : pending_) left -= std::min(left, pending.reserved);
  return left;
}

void Search::start(Batch batch, std::uint64_t reserved) {
  std::visit([this](auto* work) { work->stop_requested = [this] { return stop_requested(); }; }, batch);
  pending_.push_back({batch, reserved});
  const Stopwatch watch;
  evaluator_.submit(batch);
  evaluator_seconds_ += watch.seconds();
}

void Search::adopt(DesignBatch& batch) {
  evaluator_.run(&batch);
  take(batch);
  adopted_ = batch.genes;
}

void Search::take_designs(const Archive& other) {
  for (const ParetoSet::Member& member : other.points().members()) take_design(other.design(member.id));
}

void Search::take_design(const Scored& design) {
  if (allowed.admits(hubs_of(design.genes))) archive_.offer(design.score, design.genes);
}

void Search::count_work(std::uint64_t designs, std::uint64_t moves, double evaluator_seconds) {
  designs_scored_ += designs;
  moves_scored_ += moves;
  moves_drawn_ += moves;
  evaluator_seconds_ += evaluator_seconds;
}

void Search::submit(DesignBatch& batch) {
  const std::uint64_t count = std::min<std::uint64_t>(batch.genes.size() / problem.nodes(), unreserved());
  batch.genes.resize(count * problem.nodes());
  start(&batch, count);
}

void Search::submit(MoveBatch& batch) {
  const std::uint64_t room = unreserved();
  std::uint64_t reserved = 0;
  std::size_t kept = 0;
  for (; kept < batch.walks.size() && reserved < room; ++kept) {
    Walk& walk = batch.walks[kept];
    const std::uint64_t left = room - reserved - 1;
    walk.rounds = static_cast<int>(std::min<std::uint64_t>(walk.rounds, left / walk.tries));
    reserved += 1 + static_cast<std::uint64_t>(walk.rounds) * walk.tries;
  }
  batch.walks.resize(kept);
  batch.genes.resize(kept * problem.nodes());
  if (!batch.sowing.sowings.empty()) batch.sowing.sowings.resize(kept);
  if (!batch.sowing.donors.empty()) batch.sowing.donors.resize(batch.genes.size());
  start(&batch, reserved);
}

void Search::submit(RegionBatch& batch, std::size_t designs) {
  std::uint64_t wanted = 0;
  for (const Rebuild& rebuild : batch.rebuilds)
    wanted += static_cast<std::uint64_t>(rebuild.rounds) * rebuild.evaluations_per_round;
  const std::uint64_t room = std::max<std::uint64_t>(unreserved(), designs) - designs;
  for (Rebuild& rebuild : batch.rebuilds) {
    if (wanted > room) rebuild.rounds = static_cast<int>(rebuild.rounds * room / wanted);
  }
  start(&batch, std::min(wanted, room));
}

void Search::collect(Batch batch) {
  const Stopwatch watch;
  evaluator_.collect(batch);
  evaluator_seconds_ += watch.seconds();
  std::erase_if(pending_, [&](const Pending& pending) { return pending.batch == batch; });
  std::visit([this](auto* done) { this->take(*done); }, batch);
  throw_if_observer_failed();
  if (observer) observe();
}

void Search::observe() const {
  observer(*this);
  observed_at_ = seconds();
}

void Search::throw_if_observer_failed() const {
  if (observer_failed_) std::rethrow_exception(observer_failure_);
}

void Search::score(DesignBatch& batch) {
  submit(batch);
  collect(&batch);
  const auto unscored = std::find_if(batch.scores.begin(), batch.scores.end(),
                                     [](const Score& score) { return score.violation == kUnscored; });
  batch.scores.erase(unscored, batch.scores.end());
  batch.genes.resize(batch.scores.size() * problem.nodes());
}

void Search::score_all(DesignBatch& batch) {
  batch.genes.resize(std::min<std::uint64_t>(batch.genes.size() / problem.nodes(), unreserved()) *
                     problem.nodes());
  const Stopwatch watch;
  evaluator_.run(&batch);
  evaluator_seconds_ += watch.seconds();
  take(batch);
}

void Search::take(const RegionBatch& batch) {
  for (std::size_t r = 0; r < batch.rounds.size(); ++r)
    count_work(0, static_cast<std::uint64_t>(batch.rounds[r]) * batch.rebuilds[r].evaluations_per_round, 0);
}

void Search::take(Score& score, std::span<const Gene> genes) {
  score.cost += base_cost;
  if (allowed.limits_changes())
    score.violation += kViolationPerChange * allowed.excess_changes(hubs_of(genes));
  archive_.offer(score, genes);
}

void Search::take(DesignBatch& batch) {
  const std::size_t n = problem.nodes();
  for (std::size_t d = 0; d < batch.scores.size(); ++d) {
    if (batch.scores[d].violation == kUnscored) continue;
    ++designs_scored_;
    take(batch.scores[d], {&batch.genes[d * n], n});
  }
}

void Search::take(MoveBatch& batch) {
  const std::size_t n = problem.nodes();
  for (std::size_t w = 0; w < batch.results.size(); ++w) {
    const WalkResult& result = batch.results[w];
    designs_scored_ += result.designs_scored;
    moves_scored_ += result.moves_scored;
    // A sweep ends by itself, so its void moves need not count.
    moves_drawn_ +=
        batch.sweeps ? result.moves_scored : static_cast<std::uint64_t>(result.rounds) * batch.walks[w].tries;
    for (std::size_t f = w * batch.archive_capacity; f < w * batch.archive_capacity + result.archived; ++f) {
      take(batch.archived_scores[f], {&batch.archived_genes[f * n], n});
    }
  }
}

bool Search::stop_requested() const {
  if (observer_failed_.load(std::memory_order_relaxed)) return true;
  if (std::this_thread::get_id() == own_thread_ && observer &&
      seconds() > observed_at_ + kMostUnobservedSeconds) {
    try {
      observe();
    } catch (...) {  // The caller may be one of a team of threads, which no exception can leave.
      observer_failure_ = std::current_exception();
      observer_failed_ = true;
    }
  }
  return (budget_.interrupt != nullptr && budget_.interrupt->load(std::memory_order_relaxed)) ||
         (budget_.seconds && seconds() >= *budget_.seconds);
}

std::optional<StopReason> Search::stop_reason() const {
  if (budget_.interrupt != nullptr && budget_.interrupt->load()) return StopReason::interrupted;
  if (evaluations() == 0) return std::nullopt;
  if (stop_requested()) return StopReason::time_limit;
  if (spent() + remnant_ >= allowance()) return StopReason::evaluations;
  return std::nullopt;
}

double Search::budget_used() const {
  if (budget_.evaluations) return static_cast<double>(spent()) / static_cast<double>(allowance());
  return budget_.seconds ? std::min(seconds() / *budget_.seconds, 1.0) : 0;
}

Progress Search::progress() const {
  Progress progress{seconds(), evaluations(), 0, archive_.size()};
  if (budget_.seconds) progress.done = progress.seconds / *budget_.seconds;
  if (budget_.evaluations) {
    progress.done =
        std::max(progress.done, static_cast<double>(spent()) / static_cast<double>(*budget_.evaluations));
  }
  progress.done = std::min(progress.done, 1.0);
  if (archive_.empty()) return progress;
  const auto best = [&](int k) { return goals.point(archive_.best_in(k).score)[k]; };
  progress.best = Objectives{best(kCost), 0 - best(kSocial), std::abs(best(kTime))};
  return progress;
}

}  // namespace hubfront
