// The two calls of the library: search for a Pareto front, and score given designs.
#pragma once

#include <array>
#include <atomic>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "hubfront/design.hpp"
#include "hubfront/instance.hpp"
#include "hubfront/message.hpp"

namespace hubfront {

enum class Backend { automatic, cpu, cuda };

struct EvaluateOptions {
  Approximation approximation = Approximation::expected;
  Backend backend = Backend::automatic;
  int device = 0;             ///< Index among the GPUs that CUDA_VISIBLE_DEVICES leaves.
  int threads = 0;            ///< 0: the cores that this process may use, within its CPU quota.
  MessageHandler on_message;  ///< Receives notes and warnings, such as why a GPU is not used.
  /// Further GPUs, which share the work with `device`. When one fails, the others go on.
  std::vector<int> more_devices{};
};

struct Progress {
  double seconds = 0;
  std::uint64_t evaluations = 0;
  double done = 0;  ///< Share of the budget that is spent, from 0 to 1.
  std::size_t designs = 0;
  /// The best value so far of each objective that counts, and 0 for the others. Its `time` is the mean time
  /// or the share on time where that is the objective. Empty until a design is feasible.
  std::optional<Objectives> best{};
};

/// The state of a search at one time.
struct Moment {
  Progress progress;
  /// The whole front: cost, social benefit and the measure of time. The social benefit and the share on time
  /// are negated, so that less is better, and an objective that does not count is 0.
  std::vector<std::array<double, 3>> points;
};

struct Front;

struct SolveOptions : EvaluateOptions {
  std::string algorithm = "gviwo";
  std::string preset = "default";
  std::map<std::string, double> options;  ///< Parameters of the search, on top of the preset.
  /// "mean_time" or "on_time" may stand in place of "time". One that is the same in every design is left out
  /// of the search.
  std::vector<std::string> objectives = {"cost", "social", "time"};
  std::uint64_t seed = 1;
  std::optional<double> time_limit;          ///< Seconds. Alone, it lifts the default budget.
  std::optional<std::uint64_t> evaluations;  ///< Empty: a default that depends on the size.
  std::optional<std::size_t> max_designs;    ///< 0: all that were found. Empty: a readable number.
  std::vector<int> open;                     ///< Nodes that must be hubs.
  std::vector<int> closed;                   ///< Nodes that must not.
  std::vector<Design> initial;  ///< Designs to start from. The front covers those that are feasible.
  const std::atomic<bool>* interrupt = nullptr;  ///< Set it to stop and get the front so far.
  std::function<void(const Progress&)> on_progress;
  std::function<void(const Front&)> on_snapshot;  ///< Receives the front so far, every few seconds.
  /// With a range of hubs, search every number for itself, and not only those that could win.
  bool each_count = false;
  /// Today's network, which may have any number of hubs. The front then has the steps from it.
  std::optional<Design> baseline{};
  /// With a baseline: at most so many hubs open, and at most so many of its hubs close.
  std::optional<int> max_changes{};
  /// With a baseline: the search and the recommendation spread the costs of opening and closing hubs over so
  /// many of the periods that a design's cost is for. The costs that are reported leave them out.
  std::optional<double> horizon{};
  /// Look for the best other site for each hub of the recommended design. A search that has a baseline and
  /// no budget of the caller's always does.
  bool alternatives = false;
  bool keep_course = false;  ///< Whether the front is to have its `course`.
};

enum class StopReason { finished, evaluations, time_limit, interrupted, backend_failure, still_running };

/// What a search did, and with the instance all that is needed to repeat it.
struct Run {
  std::string algorithm;
  std::string preset;
  std::map<std::string, double> options;
  std::vector<std::string> objectives;
  Approximation approximation = Approximation::expected;
  std::uint64_t seed = 1;
  std::optional<double> time_limit;
  std::optional<std::uint64_t> evaluation_limit;
  std::size_t max_designs = 0;
  std::vector<int> open;
  std::vector<int> closed;
  std::size_t initial_designs = 0;
  std::string backend;  ///< "cpu" or "cuda": the one that finished the run.
  std::string hardware;
  int threads = 1;
  std::uint64_t designs_scored = 0;
  std::uint64_t moves_scored = 0;
  double seconds = 0;
  double evaluator_seconds = 0;   ///< The part of `seconds` spent inside the evaluator's calls.
  std::size_t designs_found = 0;  ///< Before `max_designs` was applied.
  bool archive_thinned = false;
  bool exact = false;  ///< The solutions are proven to be the whole Pareto front.
  StopReason stopped_by = StopReason::finished;
  std::string failure;  ///< What went wrong, after StopReason::backend_failure.
  /// The least number of walks that the default search kept under way at its end, to fill a GPU or many
  /// cores. It is 1 if the search ran only the walks that its options ask for.
  int width = 1;
  bool each_count = false;
  std::optional<int> max_changes{};
  std::optional<double> horizon{};
};

/// The cheapest network that was found with few changes from today's.
struct Step {
  std::optional<int> max_changes;  ///< Empty: any number.
  Solution solution;
};

/// The best network that was found without one hub of the recommended design.
struct SiteAlternative {
  int hub = 0;
  std::optional<Solution> solution;  ///< Empty if none was feasible.
};

/// What a run shows of how settled its recommended design is.
struct Evidence {
  /// What the last quarter of the search gained on it, or on the front's designs on average if that is more.
  /// A gain is how much worse the nearest earlier design was in its worst objective, as a share. This is
  /// empty for a search that had no budget, or found the exact front.
  std::optional<double> late_gain;
  /// The sets of hubs that came within 2% of it in every objective, its own among them. It is 0 if the
  /// algorithm does not keep track of them.
  int good_sets = 0;
  std::vector<int> shared_hubs;  ///< The hubs that all those sets have.
};

/// What a run has found out beside its front.
struct Findings {
  std::optional<Solution> baseline;
  /// For none to three changes and then for as many as are allowed, as far as a feasible network was found.
  std::vector<Step> steps;
  std::vector<SiteAlternative> alternatives;
  Evidence evidence;
};

struct Front {
  std::vector<Solution> solutions;  ///< Cheapest first. Empty only after an interrupt or a failure.
  std::size_t recommended = 0;      ///< Index of the best compromise; see docs/planning.md.
  Run run;
  /// With a range of hubs: the cheapest and the fastest design of each number that was searched for itself.
  std::vector<Solution> by_hub_count{};
  Findings findings{};
  /// If it was asked for: a moment whenever the search had run a quarter longer, and the end.
  std::vector<Moment> course{};
};

/// Searches for the Pareto front. Throws InputError, InfeasibleError or BackendError.
Front solve(const Instance& instance, const SolveOptions& options = {});

/// Scores designs, in their order. Throws InputError for a malformed one, or BackendError.
std::vector<Solution> evaluate(const Instance& instance, const std::vector<Design>& designs,
                               const EvaluateOptions& options = {});

}  // namespace hubfront
