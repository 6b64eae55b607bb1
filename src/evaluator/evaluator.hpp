// The one interface between a search and a back end. Every back end returns the same bits.
#pragma once

#include <functional>
#include <span>
#include <stdexcept>
#include <string>
#include <variant>
#include <vector>

#include "engine/rebuild/rebuild.hpp"
#include "engine/sowing/sowing.hpp"
#include "engine/walk/walk.hpp"

namespace hubfront {

/// Asked now and then from any thread, and also from the one that waits for a batch of moves. Once it returns
/// true, a back end may leave work undone.
using StopRequest = std::function<bool()>;

/// Asks a request that may be empty.
struct StopCall {
  const StopRequest& request;

  bool operator()() const { return request && request(); }
};

/// A flat population to score.
struct DesignBatch {
  Genes genes;  ///< Well-formed rows of n genes.
  StopRequest stop_requested;

  std::vector<Score> scores;  ///< Result. A design that was left undone has the violation kUnscored.
};

/// How the parents of a batch are turned into seeds.
struct SowingBatch {
  std::vector<Sowing> sowings;  ///< One for each walk, or none.
  Genes donors;                 ///< One row for each walk, or none if no sowing has a crossover.
  // See SowingLimits.
  int least_hubs = 0;
  int most_hubs = 0;
  std::vector<SiteStatus> site_status;
  std::vector<std::uint8_t> tried;
  ChangeLimits changes{};
};

/// Parents for the evaluator to hold, and what to do with each: sow it, rank a list of moves, and then walk.
/// Only the evaluator of a SearchProblem takes such a batch.
struct MoveBatch {
  Genes genes;               ///< One row for each walk.
  std::vector<Walk> walks;   ///< A walk of no rounds ranks only the list, and returns its parent.
  std::vector<Move> moves;   ///< Equally many for each parent, or none.
  int archive_capacity = 1;  ///< The most designs that a walk returns, up to kMostArchived.
  SowingBatch sowing;
  bool sweeps = false;  ///< Whether the walks are sweeps; see engine/walk/sweep.hpp.
  StopRequest stop_requested;

  // Results.
  std::vector<MoveDelta> move_deltas;
  std::vector<WalkResult> results;
  std::vector<Score>
      archived_scores;  ///< Exact. Each walk has `archive_capacity` places, and fills the first.
  Genes archived_genes;

  [[nodiscard]] std::size_t moves_per_parent() const {
    return walks.empty() ? 0 : moves.size() / walks.size();
  }

  /// A back end calls this first. It makes room for the results.
  void size_results(const ProblemView& problem) {
    if (!has_search_tables(problem)) throw std::logic_error("moves need the tables of a SearchProblem");
    move_deltas.resize(moves.size());
    results.resize(walks.size());
    archived_scores.resize(walks.size() * archive_capacity);
    archived_genes.resize(archived_scores.size() * problem.nodes);
  }
};

/// Regions to rebuild; see engine/rebuild/rebuild.hpp. Only the evaluator of a SearchProblem without missing
/// arcs takes such a batch.
struct RegionBatch {
  std::vector<Rebuild> rebuilds;
  Genes genes;  ///< The result of each rebuild takes the place of its region.
  std::vector<RegionHub> hubs;
  std::vector<float> prices;
  StopRequest stop_requested;
  std::vector<int> rounds;  ///< Result: those that each rebuild has run.
};

using Batch = std::variant<DesignBatch*, MoveBatch*, RegionBatch*>;

/// The batches of moves that a search expects to have under way at once.
struct ExpectedWalks {
  int batches;
  std::size_t per_batch;  ///< The most walks in one.
  int archive_capacity;
};

/// Batches are collected in any order, and must be left alone while they are under way.
/// The calls throw BackendError when a device fails.
class Evaluator {
 public:
  Evaluator() = default;
  Evaluator(const Evaluator&) = delete;
  Evaluator& operator=(const Evaluator&) = delete;
  virtual ~Evaluator() = default;

  /// Lets a back end allocate before the search starts. Other batches work too.
  virtual void reserve(const ExpectedWalks& /*expected*/) {}
  virtual void submit(Batch batch) = 0;
  /// Waits for a batch that is under way, and fills in its results.
  virtual void collect(Batch batch) = 0;
  /// Whether `collect` would only wait for another process, so that the caller had better do other work
  /// first.
  [[nodiscard]] virtual bool is_pending(Batch /*batch*/) { return false; }

  /// "cpu" or "cuda".
  [[nodiscard]] virtual std::string name() const = 0;
  /// For people: the instruction set and threads, or the card.
  [[nodiscard]] virtual std::string hardware() const = 0;
  /// Why its start was slow, and what to do; usually empty.
  [[nodiscard]] virtual std::string start_note() const { return ""; }
  /// How many walks it runs side by side at nearly the speed of one.
  [[nodiscard]] virtual int concurrency() const = 0;

  /// Submits and collects.
  void run(Batch batch) {
    submit(batch);
    collect(batch);
  }
};

}  // namespace hubfront
