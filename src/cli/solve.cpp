#include <fmt/format.h>
#include <unistd.h>

#include "api/calls.hpp"
#include "api/request.hpp"
#include "api/shared_search.hpp"
#include "cli/commands.hpp"
#include "cli/common.hpp"
#include "cli/console.hpp"
#include "cli/mpi_ranks.hpp"
#include "cli/planner_flags.hpp"
#include "cli/progress_line.hpp"
#include "hubfront/error.hpp"
#include "io/fingerprint.hpp"
#include "io/output.hpp"
#include "io/solution_file.hpp"
#include "model/flags.hpp"
#include "report/page.hpp"
#include "report/starting_designs.hpp"
#include "report/summary.hpp"
#include "report/trace.hpp"
#include "study/card_of_rank.hpp"

namespace hubfront::cli {
namespace {

/// If the output cannot be written after all, the run's work goes to the temporary folder.
void write_or_rescue(const std::filesystem::path& file, const std::string& content) {
  try {
    write_file(file, content);
  } catch (const std::system_error& error) {
    if (error.code() == std::errc::broken_pipe) throw;
    try {
      const auto rescue =
          std::filesystem::temp_directory_path() / fmt::format("hubfront-front-{}.json", ::getpid());
      if (!std::filesystem::exists(std::filesystem::symlink_status(rescue))) {
        write_file(rescue, content);
        say(Severity::note, fmt::format("the front is saved in {} instead", shown(rescue)));
      }
    } catch (const std::system_error&) {
      say(Severity::note, "the front could not be saved in the temporary folder either");
    }
    throw;
  }
}

class Solve final : public Command {
 public:
  [[nodiscard]] Help help() const override {
    return {"solve", "Search for the Pareto front of an instance",
            R"(  hubfront solve iran.json
      a few seconds' search, and a summary of the cheapest, most social, fastest and recommended designs
  hubfront solve iran.json --baseline today.csv --deadline 24 --report iran.html
      what to change in today's network and what it saves, and how much arrives within 24 hours
  hubfront solve iran.json --baseline today.csv --max-changes 1 --horizon 5
      the best networks that open and close one hub at most, with the one-off costs of that spread over five periods
  hubfront solve iran.json --deadline 24 --objectives cost,on_time
      what each further per cent that arrives within 24 hours costs
  hubfront solve iran.json --time-limit 30 --max-designs 0 -o front.json
      search for longer, and keep every design of the front
  hubfront solve iran.json --hubs 5 --set max_blocking=0.02 --open Tehran
      what if: five hubs, Tehran among them, and none turns away over 2% of its arrivals
  hubfront solve iran.json --hubs 3-8 --each-count --set max_stops=6 --set vehicle_cost=5000
      one front across three to eight hubs and the best of each number, with a shift of nine hours and a cost for each vehicle
  hubfront solve X-n101-k25.vrp --objectives cost --sol X-n101-k25.sol
      a vehicle routing problem as it is published
  hubfront solve iran.json --initial front.json -o better.json
      carry on from an earlier front, or from today's network
  hubfront solve iran.json --backend cuda --time-limit 10
      on a GPU; --device 0,1,2 shares the search among three
  mpirun -n 8 hubfront solve iran.json --time-limit 10 -o front.json
      one search on eight ranks)"};
  }

  Arguments arguments() override {
    return Arguments{
               instance_argument(instance_file_),
               {"-o,--output", "FRONT.json", "Write the front here (- for standard output)", into(output_)},
               {"--report", "PAGE.html", "Also write a page to explore the front in a browser",
                into(report_)},
               {"--sol", "FILE", "Also write the cheapest design as a VRPLIB solution; for one hub",
                into(sol_)},
               {"--trace", "FILE.csv",
                "Also write the course of the run: its work, best values and hypervolume over time",
                into(trace_)},
               {flags::kAlgorithm, "NAME", "gviwo (default), nsga2, mopso or exact",
                into(options_.algorithm)}} +
           search_arguments(options_) +
           Arguments{
               {"--seed", "N", "The same seed and evaluation budget give the same designs (default 1)",
                into(options_.seed)},
               {flags::kMaxDesigns, "N", "Most designs to keep, well spread (default 50; 0 keeps all)",
                into(options_.max_designs)},
               {"--open", "NODES", "Must be hubs: names or 0-based indices, between commas", append_to(open_),
                Argument::repeated},
               {"--closed", "NODES", "Must not be hubs", append_to(closed_), Argument::repeated},
               {flags::kInitial, "FILE", "Start from a front or a table of names and hubs, and end no worse",
                into(initial_file_)},
               {flags::kEachCount, "",
                "With a range of hubs, find the least cost and time of every number, and not only of those "
                "that could win",
                into(options_.each_count), Argument::flag},
               baseline_.argument(),
               {flags::kMaxChanges, "K",
                "Open at most K hubs that today's network lacks, and close at most K of its hubs",
                into(options_.max_changes)},
               horizon_argument(options_.horizon),
               {flags::kAlternatives, "",
                "Find the best other site for each hub of the recommended design; a default run with a "
                "baseline always does",
                into(options_.alternatives), Argument::flag},
               {"--verbose", "", "Also name the algorithm and the hardware, and give the speed of the search",
                into(verbose_), Argument::flag},
               deadline_argument(loader_.overrides),
               loader_.flow_scale_argument()} +
           loader_.arguments() + backend_arguments(options_);
  }

  int run(const Gpu& gpu) override {
    const MpiRanks ranks(talking_launch());
    if (ranks.size == 1) return search(gpu, nullptr);
    if (!ranks.can_meet()) {
      if (ranks.rank > 0) return kDone;
      say(Severity::warning,
          fmt::format(
              "the {} ranks cannot talk to each other, so the first searches alone; to share the search, "
              "build hubfront with MPI, and start it with that MPI's mpirun or with srun --mpi=pmix",
              ranks.size));
      return search(gpu, nullptr);
    }
    if (options_.threads == 0) options_.threads = ranks.threads();
    const CardOfRank own_card(gpu, ranks.local_rank);
    SharedSearch shared(ranks.rank == 0, ranks.lines());
    if (ranks.rank == 0) return search(own_card, &shared);
    help_search(own_card, shared);
    return kDone;
  }

 private:
  /// Any rank but the first only evaluates. The first says all that there is to say, and ends with the
  /// status.
  void help_search(const Gpu& gpu, SharedSearch& shared) {
    output_ = report_ = sol_ = trace_ = "";
    options_.on_message = loader_.text.on_message = {};
    is_helper_ = true;
    try {
      search(gpu, &shared);
    } catch (const BackendError& error) {
      say(Severity::warning, error.what());
    } catch (const std::runtime_error&) {
      return;  // The first rank has the same error, or says that this one could not start.
    }
  }

  int search(const Gpu& gpu, SharedSearch* shared) {
    const std::vector<std::filesystem::path> outputs = given({output_, report_, sol_, trace_});
    const std::filesystem::path initial = TableSource(initial_file_.string()).file;
    check_outputs(outputs, given({instance_file_, initial, baseline_.file()}));
    loader_.expect(given({initial, baseline_.file()}));
    const Instance instance = loader_.load(instance_file_);
    if (!sol_.empty()) require_one_hub(most_hubs(instance));
    options_.open = find_nodes(instance, open_, "--open");
    options_.closed = find_nodes(instance, closed_, "--closed");
    const SearchProblem problem = problem_for(instance, options_);
    if (!initial_file_.empty()) {
      options_.initial = starting_designs(load_design_file(TableSource(initial_file_.string()), loader_.text),
                                          instance, problem, loader_.text);
    }
    std::optional<Baseline> baseline =
        baseline_.load(instance, problem, options_.approximation, loader_.text, gpu);
    if (baseline) {
      options_.baseline = baseline->solution.design;
      baseline_name_ = baseline->source;
    }
    watch(instance);
    options_.keep_course = !trace_.empty();
    if (shared != nullptr)
      shared->digest = data_fingerprint(instance) + model_json(instance, options_.approximation).dump();
    const Front front = solve(instance, problem, options_, gpu, shared);
    if (is_helper_) return kDone;

    if (front.solutions.empty()) {
      say(Severity::note, "the search stopped before it had a feasible design, so nothing is written");
      print_summary(run_summary(instance, front, verbose_), outputs);
    } else {
      if (!output_.empty()) write_or_rescue(output_, front_json(instance, front, notes()));
      if (!trace_.empty()) write_file(trace_, trace_table(front).csv());
      if (!sol_.empty()) write_file(sol_, vrplib_solution(front.solutions.front()));
      const Briefing briefing(
          instance, problem, front.solutions, front.recommended,
          {options_.approximation, goals_of(front.run.objectives), options_.open, options_.closed,
           std::move(baseline), front.by_hub_count, options_.each_count, options_.horizon,
           front.findings.steps, front.findings.alternatives, front.findings.evidence});
      if (!report_.empty()) write_file(report_, report_page(briefing));
      print_summary(front_summary(briefing, run_summary(instance, front, verbose_)), outputs);
    }
    if (front.run.stopped_by == StopReason::backend_failure) {
      say(Severity::error, front.run.failure);
      return kBackendUnavailable;
    }
    return status_after_signals(kDone);
  }

  [[nodiscard]] OrderedJson notes() const {
    OrderedJson notes{{"instance_file", instance_file_.string()}};
    if (!initial_file_.empty()) notes["initial_file"] = initial_file_.string();
    if (options_.baseline) notes["baseline_file"] = baseline_name_;
    const BenchmarkOptions& benchmark = loader_.overrides.benchmark;
    if (benchmark.problem) notes["problem"] = benchmark.problem->name;
    if (benchmark.distance_scale) notes["distance_scale"] = *benchmark.distance_scale;
    if (benchmark.distance_as_time) notes["distance_as_time"] = true;
    if (benchmark.rounding) notes["round"] = to_string(*benchmark.rounding);
    return notes;
  }

  void watch(const Instance& instance) {
    options_.interrupt = &catch_signals();
    options_.on_progress = [&instance, goals = goals_of(options_.objectives)](const Progress& progress) {
      if (progress_due()) show_progress(progress_line(progress, instance.units, goals));
    };
    if (output_.empty() || is_stream(output_)) return;
    options_.on_snapshot = [this, &instance](const Front& front) {
      try {
        write_file(output_, front_json(instance, front, notes()));
      } catch (const std::system_error& error) {
        if (!std::exchange(snapshot_failed_, true))
          say(Severity::warning, fmt::format("the front so far is not saved: {}", error.what()));
      }
    };
  }

  std::filesystem::path instance_file_;
  std::filesystem::path output_;
  std::filesystem::path report_;
  std::filesystem::path sol_;
  std::filesystem::path trace_;
  std::filesystem::path initial_file_;
  std::vector<std::string> open_;
  std::vector<std::string> closed_;
  BaselineFlag baseline_;
  std::string baseline_name_;
  Loader loader_;
  SolveOptions options_;
  bool verbose_ = false;
  bool is_helper_ = false;
  bool snapshot_failed_ = false;
};

}  // namespace

std::unique_ptr<Command> solve_command() { return std::make_unique<Solve>(); }

}  // namespace hubfront::cli
