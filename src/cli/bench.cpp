#include <fmt/format.h>

#include "agreement/samples.hpp"
#include "api/backends.hpp"
#include "api/calls.hpp"
#include "cli/commands.hpp"
#include "cli/common.hpp"
#include "cli/console.hpp"
#include "hubfront/error.hpp"
#include "hubfront/version.hpp"
#include "io/json.hpp"
#include "io/output.hpp"
#include "report/table.hpp"
#include "search/search.hpp"
#include "study/generator.hpp"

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
    return {"bench", "Measure designs and moves per second, and a whole search, on each back end",
            R"(  hubfront bench -o bench.json
      on synthetic instances; the file is what to send us from your card
  hubfront bench --sizes 70x10,500x20 --batches 1024,65536 --backend cuda)"};
  }

  Arguments arguments() override {
    return Arguments{
               {"--sizes", "LIST", "NODESxHUBS, between commas (default 70x10,200x10,1000x20)",
                list_into(sizes_)},
               {"--batches", "LIST", "Designs in a call; a sixteenth as many walks (default 256,4096)",
                list_into(batches_)},
               {"--seconds", "S", "Least time for each measurement (default 0.3)", into(seconds_)},
               {"--evaluations", "N", "Budget of the whole search, on the first size (default 10000000)",
                into(options_.evaluations)},
               {"-o,--output", "OUT.json", "Also write the figures as JSON", into(output_)}} +
           backend_arguments(options_);
  }

  int run(const Gpu& gpu) override {
    check_outputs(given({output_}), {});
    if (std::count(batches_.begin(), batches_.end(), 0) > 0)
      throw InputError("--batches: a batch needs at least one design");
    std::vector<Recipe> recipes;
    for (const std::string& size : sizes_) recipes.push_back(parse_size(size));
    json_ = {{"format", "hubfront-bench"},
             {"version", 1},
             {"program", std::string("hubfront ") + kVersion},
             {"cuda_build", gpu.build()},
             {"instances", "synthetic"}};
    std::vector<Backend> backends{options_.backend};
    if (options_.backend == Backend::automatic) backends = available(gpu);
    options_.on_message = nullptr;
    options_.evaluations = options_.evaluations.value_or(10'000'000);

    for (std::size_t size = 0; size < recipes.size(); ++size) {
      recipes[size].fuzzy = false;
      const Instance instance = generate(recipes[size]);
      const Problem problem(instance, options_.approximation);
      for (const Backend backend : backends) {
        options_.backend = backend;
        measure_calls(problem, *open_evaluator(problem, options_, {}, gpu));
        if (size == 0) measure_searches(instance, problem, gpu);
      }
    }
    if (!output_.empty()) write_file(output_, json_.dump(1) + "\n");
    print_summary(fmt::format("Synthetic instances; transfers are included.\n\n{}\n{}", calls_.text(),
                              searches_.text()),
                  given({output_}));
    return kDone;
  }

 private:
  std::vector<Backend> available(const Gpu& gpu) {
    const GpuSurvey survey = gpu.survey();
    std::string fault =
        survey.devices.empty() ? survey.fault : fmt::format("there is no device {}", options_.device);
    if (options_.device < static_cast<int>(survey.devices.size()))
      fault = survey.devices[options_.device].fault;
    if (fault.empty()) return {Backend::cpu, Backend::cuda};
    say("note: no GPU is measured: " + fault);
    json_["gpu_not_measured"] = fault;
    return {Backend::cpu};
  }

  void measure_calls(const Problem& problem, Evaluator& evaluator) {
    json_["hardware"][evaluator.name()] = evaluator.hardware();
    for (const int batch : batches_) {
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
    }
  }

  void measure_searches(const Instance& instance, const Problem& problem, const Gpu& gpu) {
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

  std::vector<std::string> sizes_{"70x10", "200x10", "1000x20"};
  std::vector<int> batches_{256, 4096};
  double seconds_ = 0.3;
  std::filesystem::path output_;
  SolveOptions options_;
  Table calls_{{"back end", "nodes", "hubs", "batch", "designs/s", "walks", "moves/s"}, {}, ""};
  Table searches_{
      {"whole search on", "preset", "nodes", "hubs", "evaluations", "seconds", "of them on the host"},
      {},
      ""};
  OrderedJson json_;
};

}  // namespace

std::unique_ptr<Command> bench_command() { return std::make_unique<Bench>(); }

}  // namespace hubfront::cli
