#include <fmt/format.h>

#include "agreement/samples.hpp"
#include "api/backends.hpp"
#include "api/calls.hpp"
#include "cli/commands.hpp"
#include "cli/common.hpp"
#include "cli/console.hpp"
#include "cpu/cores.hpp"
#include "cpu/cpu_evaluator.hpp"
#include "hubfront/error.hpp"
#include "hubfront/version.hpp"
#include "io/json.hpp"
#include "io/output.hpp"
#include "model/limits.hpp"
#include "report/table.hpp"
#include "search/search.hpp"
#include "study/generator.hpp"
#include "study/time_to_front.hpp"

namespace hubfront::cli {
namespace {

constexpr int kRoundsPerWalk = 128;
constexpr int kDesignsPerWalk = 16;  ///< A batch of B designs is set beside one of B / 16 walks.

std::uint64_t work_in(const DesignBatch& batch) { return batch.scores.size(); }

std::uint64_t work_in(const MoveBatch& batch) {
  std::uint64_t moves = 0;
  for (const WalkResult& result : batch.results) moves += result.moves_scored;
  return moves;
}

/// From submit to collect, so transfers count, with two batches under way as in a search.
template <class Work>
double per_second(Evaluator& evaluator, const Work& batch, double seconds) {
  std::array<Work, 2> batches{batch, batch};
  const auto round = [&] {
    for (Work& one : batches) evaluator.submit(&one);
    for (Work& one : batches) evaluator.collect(&one);
  };
  round();  // Buffers are allocated in this one.
  const Stopwatch watch;
  std::uint64_t done = 0;
  do {
    round();
    done += work_in(batches[0]) + work_in(batches[1]);
  } while (watch.seconds() < seconds);
  return std::round(static_cast<double>(done) / watch.seconds());
}

class Bench final : public Command {
 public:
  [[nodiscard]] Help help() const override {
    return {"bench", "Measure designs and moves per second, and the time to a front, on each back end",
            R"(  hubfront bench -o bench.json
      on synthetic instances, in a few minutes; the file is what to send us from your card
  hubfront bench network.json
      how much sooner your card has the front of two CPU threads
  hubfront bench --sizes 70x10,500x20 --batches 1024,65536 --backend cuda)"};
  }

  Arguments arguments() override {
    return Arguments{
               {"instances", "INSTANCE", "Instances to measure on, in place of synthetic ones",
                append_to(files_), Argument::repeated},
               {"--sizes", "LIST", "NODESxHUBS, between commas (default 70x10,200x10,1000x20)",
                list_into(sizes_)},
               {"--batches", "LIST",
                "Designs in a call; a sixteenth as many walks (default 256,4096, and 65536 on a GPU)",
                list_into(batches_)},
               {"--seconds", "S", "Least time for each measurement (default 0.3)", into(seconds_)},
               {"--evaluations", "N", "Budget of the whole search, on the first size (default 10000000)",
                into(options_.evaluations)},
               {"--reference", "S",
                "Seconds of the search on two CPU threads whose front is to be matched (default 2, and 10 "
                "from 1000 nodes; 0 leaves this out)",
                into(reference_)},
               {"-o,--output", "OUT.json", "Also write the figures as JSON", into(output_)}} +
           backend_arguments(options_);
  }

  int run(const Gpu& gpu) override {
    check_outputs(given({output_}), files_);
    if (seconds_ < 0) throw InputError("--seconds: a time cannot be negative");
    if (reference_ && *reference_ < 0) throw InputError("--reference: a time cannot be negative");
    if (!files_.empty() && !sizes_.empty())
      throw InputError("--sizes: it is for synthetic instances, and cannot go with a file");
    if (files_.empty() && sizes_.empty()) sizes_ = {"70x10", "200x10", "1000x20"};
    if (std::count(batches_.begin(), batches_.end(), 0) > 0)
      throw InputError("--batches: a batch needs at least one design");
    std::vector<Recipe> recipes;
    for (const std::string& size : sizes_) recipes.push_back(parse_size(size));
    std::vector<Instance> loaded;
    for (const std::filesystem::path& file : files_) loaded.push_back(Loader().load(file));
    json_ = {{"format", "hubfront-bench"},
             {"version", 1},
             {"program", std::string("hubfront ") + kVersion},
             {"cuda_build", gpu.build()},
             {"instances", files_.empty() ? "synthetic" : "given"}};
    const std::vector<Backend> backends = start_backends(gpu);
    options_.on_message = nullptr;
    options_.evaluations = options_.evaluations.value_or(10'000'000);

    for (std::size_t index = 0; index < recipes.size() + loaded.size(); ++index) {
      if (loaded.empty()) recipes[index].fuzzy = false;
      const Instance instance = loaded.empty() ? generate(recipes[index]) : std::move(loaded[index]);
      if (instance.nodes.size() > kMaxMatrixNodes)
        throw InputError(
            fmt::format("bench times the walks on stored tables, which take at most {} nodes; for a larger "
                        "network, solve gives the evaluations and the seconds",
                        kMaxMatrixNodes));
      const SearchProblem problem(instance, options_.approximation, TimeMeasure::longest, Tables::stored);
      for (const Backend backend : backends) {
        options_.backend = backend;
        measure_calls(problem, *open_evaluator(problem, options_, {}, gpu));
        if (index == 0) measure_searches(instance, problem, gpu);
      }
      measure_races(instance, problem, backends, gpu);
    }
    if (!output_.empty()) write_file(output_, json_.dump(1) + "\n");
    std::string text =
        fmt::format("{}Transfers are included.\n\n{}\n{}",
                    files_.empty() ? "The instances are synthetic. " : "", calls_.text(), searches_.text());
    if (!races_.rows.empty())
      text += "\nThe time to the front of two CPU threads, without the start of the GPU:\n" + races_.text();
    if (json_.contains("gpu_start_seconds"))
      text += fmt::format("\nThe GPU took {:.2f} s to start.\n", json_["gpu_start_seconds"].get<double>());
    for (const std::string& line : card_lines_) text += fmt::format("The GPU at {}\n", line);
    print_summary(text, given({output_}));
    return kDone;
  }

 private:
  /// The back ends to measure. It starts the one card that is asked for, and times that.
  std::vector<Backend> start_backends(const Gpu& gpu) {
    if (options_.backend == Backend::cpu) return {Backend::cpu};
    const Stopwatch start;
    std::string fault;
    try {
      const GpuDevice device = gpu.start(options_.device);
      fault = device.fault;
      if (!device.note.empty()) say(Severity::note, device.note);
    } catch (const BackendError& error) {
      fault = error.what();
    }
    if (fault.empty()) json_["gpu_start_seconds"] = start.seconds();
    if (options_.backend == Backend::cuda) return {Backend::cuda};
    if (fault.empty()) return {Backend::cpu, Backend::cuda};
    say(Severity::note, "no GPU is measured: " + fault);
    json_["gpu_not_measured"] = fault;
    return {Backend::cpu};
  }

  void measure_calls(const SearchProblem& problem, Evaluator& evaluator) {
    json_["hardware"][evaluator.name()] = evaluator.hardware();
    std::vector<int> batches = batches_.empty() ? std::vector{256, 4096} : batches_;
    if (batches_.empty() && evaluator.name() == "cuda") batches.push_back(65536);
    double most_designs = 0;
    double most_moves = 0;
    for (const int batch : batches) {
      show_progress(fmt::format("{} nodes, batch {}, {}", problem.nodes(), batch, evaluator.name()));
      const std::size_t walks = (batch + kDesignsPerWalk - 1) / kDesignsPerWalk;
      const double designs = per_second(evaluator, random_population(problem, batch, 1), seconds_);
      const double moves =
          per_second(evaluator, random_moves(problem, {walks, 0, kRoundsPerWalk, 32}, 1), seconds_);
      calls_.rows.push_back({evaluator.name(), number_cell(problem.nodes(), 1),
                             number_cell(problem.most_hubs()), number_cell(batch, 1), number_cell(designs, 1),
                             number_cell(static_cast<double>(walks), 1), number_cell(moves, 1)});
      json_["throughput"].push_back({{"backend", evaluator.name()},
                                     {"nodes", problem.nodes()},
                                     {"hubs", problem.most_hubs()},
                                     {"batch", batch},
                                     {"designs_per_second", designs},
                                     {"walks", walks},
                                     {"moves_per_second", moves}});
      most_designs = std::max(most_designs, designs);
      most_moves = std::max(most_moves, moves);
    }
    if (evaluator.name() != "cuda") return;
    card_lines_.push_back(fmt::format("{} nodes: {:.4g} million designs/s, {:.4g} million moves/s",
                                      problem.nodes(), most_designs / 1e6, most_moves / 1e6));
  }

  void measure_searches(const Instance& instance, const SearchProblem& problem, const Gpu& gpu) {
    for (const char* preset : {"default", "wide"}) {
      options_.preset = preset;
      const Run run = solve(instance, problem, options_, gpu).run;
      if (run.stopped_by == StopReason::backend_failure) throw BackendError(run.failure);
      const std::uint64_t evaluations = run.designs_scored + run.moves_scored;
      searches_.rows.push_back({fmt::format("{} ({})", run.backend, run.hardware), preset,
                                number_cell(problem.nodes(), 1), number_cell(problem.most_hubs()),
                                number_cell(static_cast<double>(evaluations), 1), fixed_cell(run.seconds, 3),
                                fixed_cell(run.seconds - run.evaluator_seconds, 3)});
      json_["searches"].push_back({{"backend", run.backend},
                                   {"preset", preset},
                                   {"nodes", problem.nodes()},
                                   {"hubs", problem.most_hubs()},
                                   {"evaluations", evaluations},
                                   {"seconds", run.seconds},
                                   {"evaluator_seconds", run.evaluator_seconds}});
    }
  }

  /// A CPU with the reference's own number of threads, or fewer, has nothing to gain.
  void measure_races(const Instance& instance, const SearchProblem& problem, std::vector<Backend> backends,
                     const Gpu& gpu) {
    if ((options_.threads > 0 ? options_.threads : default_threads()) <= kReferenceThreads)
      std::erase(backends, Backend::cpu);
    const double reference = reference_.value_or(usual_reference_seconds(problem));
    if (backends.empty() || reference == 0) return;
    show_progress(fmt::format("{} nodes, the front of two CPU threads", problem.nodes()));
    const FrontRace race(instance, problem, options_, reference, gpu);
    std::optional<double> on_all_threads;
    for (const Backend backend : backends) {
      show_progress(fmt::format("{} nodes, the time to that front", problem.nodes()));
      const auto [seconds, hypervolume, run] = race.time_of(backend, options_.threads);
      if (backend == Backend::cpu) on_all_threads = seconds.value_or(reference);
      races_.rows.push_back({fmt::format("{} ({})", run.backend, run.hardware),
                             number_cell(problem.nodes(), 1), number_cell(problem.most_hubs()),
                             number_cell(reference), seconds ? fixed_cell(*seconds, 3) : Cell("more"),
                             seconds ? fixed_cell(reference / *seconds, 1) : Cell("none"),
                             number_cell(run.width, 1)});
      json_["time_to_front"].push_back({{"backend", run.backend},
                                        {"nodes", problem.nodes()},
                                        {"hubs", problem.most_hubs()},
                                        {"reference_seconds", reference},
                                        {"seconds", seconds ? OrderedJson(*seconds) : OrderedJson()},
                                        {"gain", seconds ? OrderedJson(reference / *seconds) : OrderedJson()},
                                        {"hypervolume_share", hypervolume},
                                        {"evaluations", run.designs_scored + run.moves_scored},
                                        {"evaluator_seconds", run.evaluator_seconds},
                                        {"width", run.width}});
      if (backend == Backend::cuda) sum_up_race(reference, on_all_threads, seconds, run.threads);
    }
  }

  /// Adds the card's gains to its line and to its record.
  void sum_up_race(double reference, std::optional<double> on_all_threads, std::optional<double> on_card,
                   int threads) {
    if (!on_card) {
      card_lines_.back() += "; slower than two CPU threads";
      return;
    }
    card_lines_.back() +=
        fmt::format("; the same front {:.1f}x sooner than 2 CPU threads", reference / *on_card);
    if (!on_all_threads) return;
    card_lines_.back() += fmt::format(", {:.1f}x sooner than {}", *on_all_threads / *on_card, threads);
    json_["time_to_front"].back()["gain_over_all_threads"] = *on_all_threads / *on_card;
  }

  std::vector<std::string> sizes_;
  std::vector<std::filesystem::path> files_;
  std::optional<double> reference_;
  std::vector<int> batches_;
  double seconds_ = 0.3;
  std::filesystem::path output_;
  SolveOptions options_;
  Table calls_{{"back end", "nodes", "hubs", "batch", "designs/s", "walks", "moves/s"}, {}, ""};
  Table searches_{
      {"whole search on", "preset", "nodes", "hubs", "evaluations", "seconds", "of them on the host"},
      {},
      ""};
  Table races_{{"back end", "nodes", "hubs", "their seconds", "its seconds", "gain", "width"}, {}, ""};
  std::vector<std::string> card_lines_;  ///< The best figures of the card, for each instance.
  OrderedJson json_;
};

}  // namespace

std::unique_ptr<Command> bench_command() { return std::make_unique<Bench>(); }

}  // namespace hubfront::cli
