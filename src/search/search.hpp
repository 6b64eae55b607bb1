// What every algorithm works with: the problem, the evaluator, the archive and the stopping rules.
#pragma once

#include <atomic>
#include <chrono>
#include <exception>
#include <functional>
#include <memory>
#include <optional>
#include <thread>

#include "engine/tables/search_problem.hpp"
#include "evaluator/evaluator.hpp"
#include "hubfront/solve.hpp"
#include "search/allowed_hubs.hpp"
#include "search/archive.hpp"

namespace hubfront {

class Stopwatch {
 public:
  [[nodiscard]] double seconds() const {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
  }

 private:
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

struct Budget {
  std::optional<std::uint64_t> evaluations;
  std::optional<double> seconds;
  const std::atomic<bool>* interrupt = nullptr;
  /// Whether the evaluations are the default ones, which are sized to take a certain time on two cores. Void
  /// moves then count too, so that tight limits do not lengthen the search, and the search is not widened.
  bool is_default = false;
};

/// A good design that lost to those of the archive, known by its hubs alone.
struct RunnerUp {
  std::vector<int> hubs;
  Score score;
};

class Search {
 public:
  Search(const SearchProblem& solved, Evaluator& evaluator, AllowedHubs allowed_hubs, Goals counted,
         std::uint64_t first_seed, const Budget& budget);

  const SearchProblem& problem;
  const AllowedHubs allowed;
  const Goals goals;
  const std::uint64_t seed;
  /// For an algorithm that has work of its own to share out.
  int threads = 1;
  /// The walks that an algorithm has chosen to keep under way at least, for the record.
  int width = 1;
  /// If it is set, the default search spends all its work on the part of the front around this point.
  std::optional<Point> focus;
  /// If it is set, the default search spends all its work on the least cost and the least time.
  bool ends_only = false;
  /// It is added to the cost of every design; see PricedChanges.
  double base_cost = 0;
  /// An algorithm may record here the best feasible design of each promising set of hubs.
  std::vector<RunnerUp> runners_up;
  /// The default search needs these on a large problem, whose hubs it chooses on a smaller one.
  const Instance* instance = nullptr;
  std::function<std::unique_ptr<Evaluator>(const Problem&)> open_evaluator;
  /// Called after each batch, and by the clock while a batch or a step of the host takes long. It is always
  /// called in the thread that made the search.
  std::function<void(const Search&)> observer;

  /// Scores designs that the user gave, whatever the budget or the clock, and keeps them to start from.
  void adopt(DesignBatch& batch);
  /// Those designs, as rows of genes.
  [[nodiscard]] const Genes& adopted() const { return adopted_; }

  /// Offers this one's archive every design of another that has allowed hubs.
  void take_designs(const Archive& other);
  void take_design(const Scored& design);
  /// Counts the work of another search as this one's.
  void count_work(std::uint64_t designs, std::uint64_t moves, double evaluator_seconds);

  /// Cuts the batch down to what the budget has left, which may be nothing, and starts it.
  void submit(DesignBatch& batch);
  void submit(MoveBatch& batch);
  /// All rebuilds are shortened alike. They leave room for scoring so many designs afterwards.
  void submit(RegionBatch& batch, std::size_t designs);
  /// Waits for a batch, counts its work and offers every design in it to the archive.
  void collect(Batch batch);
  /// Submits and collects. Designs that the budget or the clock left unscored are taken out of the batch.
  void score(DesignBatch& batch);

  /// The same for a few designs that much work has gone into, which the clock does not keep from their
  /// scores.
  void score_all(DesignBatch& batch);

  /// Why the search must stop, if it must. Until one design is scored, only an interrupt stops it.
  [[nodiscard]] std::optional<StopReason> stop_reason() const;
  [[nodiscard]] bool running() const { return !stop_reason(); }
  /// Whether the batches under way leave any of the budget to another.
  [[nodiscard]] bool has_room() const { return unreserved() > remnant_; }
  /// Whether the clock or an interrupt has ended the search. Any thread may ask. All long work asks often, so
  /// this also calls the observer when that is due.
  [[nodiscard]] bool stop_requested() const;
  /// Throws what the observer threw when stop_requested() called it. Until then that only stops the search.
  void throw_if_observer_failed() const;
  [[nodiscard]] Progress progress() const;
  /// Acts as if the budget had this many evaluations less, until the next call. A `remnant` of what is left
  /// is not worth another batch, and counts as nothing.
  void hold_back(std::uint64_t evaluations, std::uint64_t remnant = 0) {
    held_back_ = evaluations;
    remnant_ = remnant;
  }
  /// The share of the budget that is used, for an algorithm to pace itself by. If the budget has a number of
  /// evaluations the clock plays no part, so that the run can be repeated.
  [[nodiscard]] double budget_used() const;

  [[nodiscard]] const Archive& archive() const { return archive_; }
  /// See Evaluator::concurrency. Only a search that the clock paces may depend on it.
  [[nodiscard]] int concurrency() const { return evaluator_.concurrency(); }
  [[nodiscard]] const Budget& budget() const { return budget_; }
  [[nodiscard]] std::uint64_t designs_scored() const { return designs_scored_; }
  [[nodiscard]] std::uint64_t moves_scored() const { return moves_scored_; }
  [[nodiscard]] std::uint64_t evaluations() const { return designs_scored_ + moves_scored_; }
  [[nodiscard]] double seconds() const { return clock_.seconds(); }
  [[nodiscard]] double evaluator_seconds() const { return evaluator_seconds_; }

 private:
  struct Pending {
    Batch batch;
    std::uint64_t reserved;
  };

  /// A void move is no evaluation. So that a search ends even if nearly all its moves are void, it may draw
  /// only this many moves for each evaluation of its budget.
  static constexpr std::uint64_t kMostDrawsPerEvaluation = 8;

  /// The default search never passes the limits on changes. For the others, that outweighs any other limit.
  static constexpr double kViolationPerChange = 1e6;
  static constexpr double kMostUnobservedSeconds = 0.05;

  /// The evaluations that may be used for now.
  [[nodiscard]] std::uint64_t allowance() const;
  /// How much of the budget is used.
  [[nodiscard]] std::uint64_t spent() const;
  /// How much of it is left once the batches under way are done.
  [[nodiscard]] std::uint64_t unreserved() const;
  void observe() const;
  void start(Batch batch, std::uint64_t reserved);
  /// Adds to a score what the evaluator does not know: the base cost, and the limits on changes. Then offers
  /// the design to the archive.
  void take(Score& score, std::span<const Gene> genes);
  void take(DesignBatch& batch);
  void take(MoveBatch& batch);
  void take(const RegionBatch& batch);

  Evaluator& evaluator_;
  Budget budget_;
  Archive archive_;
  Genes adopted_;
  Stopwatch clock_;
  std::vector<Pending> pending_;
  std::uint64_t held_back_ = 0;
  std::uint64_t remnant_ = 0;
  std::uint64_t designs_scored_ = 0;
  std::uint64_t moves_scored_ = 0;
  std::uint64_t moves_drawn_ = 0;
  double evaluator_seconds_ = 0;
  std::thread::id own_thread_ = std::this_thread::get_id();
  mutable double observed_at_ = 0;
  mutable std::exception_ptr observer_failure_;
  mutable std::atomic<bool> observer_failed_ = false;
};

}  // namespace hubfront
