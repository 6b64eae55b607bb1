#include <fmt/format.h>

#include "agreement/agreement.hpp"
#include "agreement/region_samples.hpp"
#include "api/calls.hpp"
#include "cli/commands.hpp"
#include "cli/console.hpp"
#include "cpu/cpu_evaluator.hpp"
#include "hubfront/error.hpp"
#include "model/flags.hpp"
#include "model/limits.hpp"
#include "report/table.hpp"
#include "study/generator.hpp"

namespace hubfront::cli {
namespace {

/// Between them, these take every path of the kernels: shared and global tables, and partly filled warps.
constexpr std::array<std::pair<int, int>, 6> kSizes{
    {{2, 1}, {33, 2}, {70, 10}, {200, 17}, {300, 33}, {1000, 256}}};

/// Each size is tried with no planning rule, with some, and with all.
constexpr std::array kPlanningChances{0.0, 0.5, 1.0};

class Selftest final : public Command {
 public:
  [[nodiscard]] Help help() const override {
    return {"selftest", "Check that the GPU gives the CPU's results, bit for bit",
            "  hubfront selftest --device 1\n      exits 0 if all agree, 1 if any result differs, and 4 if "
            "there is no GPU to test"};
  }

  Arguments arguments() override {
    return {{flags::kDevice, "N", "Which of the visible GPUs to test (default 0)", into(device_)},
            {"--seed", "N", "Of the synthetic instances and designs (default 1)", into(seed_)},
            {"--quick", "", "A small part of the test", into(quick_), Argument::flag}};
  }

  int run(const Gpu& gpu) override {
    try {
      for (const auto& [nodes, hubs] : std::span(kSizes).first(quick_ ? 3 : kSizes.size())) {
        for (const double planning : kPlanningChances) compare_batches(gpu, nodes, hubs, planning);
      }
      compare_search(gpu, generate({70, 10, 1, seed_}));
      compare_search(gpu, planning_instance());
      compare_search(gpu, large_instance());
    } catch (const BackendError& error) {
      print(card_.empty() ? "The GPU was not tested.\n" : "The GPU failed during the test.\n");
      throw;
    }
    Table table{{"work", "compared", "different", "largest difference"}, {}, ""};
    std::uint64_t different = 0;
    for (const auto& [name, result] : {std::pair{"populations", designs_},
                                       {"moves and walks", moves_},
                                       {"regions", regions_},
                                       {"whole searches", search_}}) {
      table.rows.push_back({name, number_cell(static_cast<double>(result.compared), 1),
                            number_cell(static_cast<double>(result.different), 1),
                            number_cell(result.largest_difference)});
      different += result.different;
    }
    print(fmt::format(
        "CPU against {}\n{}{}\n", card_, table.text("  "),
        different == 0
            ? "Passed: every result is identical."
            : "FAILED: use --backend cpu, and please report this with the output of `hubfront info`."));
    return different == 0 ? kDone : kFailed;
  }

 private:
  void compare_batches(const Gpu& gpu, int nodes, int hubs, double planning) {
    Instance instance = generate({nodes, hubs, 1, seed_});
    instance.parameters.distribution = nodes % 2;
    instance.parameters.max_blocking = 0.3;
    if ((nodes + hubs) % 2 == 1) make_symmetric(instance.unit_cost, nodes);
    Random random(seed_, nodes);
    draw_planning_rules(instance, planning, random);
    const TimeMeasure measure = planning > 0 ? measure_for(instance, nodes + hubs) : TimeMeasure::longest;
    compare_batches(gpu, {instance, Approximation::expected, measure});
    compare_batches(gpu,
                    {in_short_form(instance, random), Approximation::expected, measure, Tables::computed});
  }

  void compare_batches(const Gpu& gpu, const SearchProblem& problem) {
    const auto on_gpu = gpu.open(problem, device_);
    const auto on_cpu = make_cpu_evaluator(problem, 0);
    card_ = on_gpu->hardware();
    const auto compare = [&](auto batch, Agreement& agreement) {
      auto twin = batch;
      on_gpu->submit(&twin);
      on_cpu->run(&batch);
      on_gpu->collect(&twin);
      agreement.compare(batch, twin);
    };
    const std::size_t scale = quick_ ? 1 : 3000 / (problem.nodes() + problem.least_hubs()) + 1;
    compare(random_population(problem, 37 * scale, seed_), designs_);
    compare(random_regions(problem, scale, quick_ ? 12 : 100, seed_), regions_);
    if (is_large(problem.view())) return;
    compare(random_moves(problem, {3 * scale, 100, 40, 40}, seed_), moves_);
    compare(random_seeds(problem, {3 * scale, 0, 4, 32}, seed_), moves_);
    compare(random_sweeps(problem, scale, seed_), moves_);
  }

  /// It has no limit that could rule out every design.
  [[nodiscard]] Instance planning_instance() const {
    Instance instance = generate({40, 6, 1, seed_});
    Random random(seed_);
    draw_planning_rules(instance, 1, random);
    instance.parameters.direct_links = DirectLinks::link;
    instance.parameters.max_time.reset();
    instance.parameters.min_on_time.reset();
    for (HubSize& size : instance.hub_sizes) size.capacity.reset();
    for (std::size_t node = 0; node < instance.nodes.size(); node += 2) instance.nodes[node].capacity.reset();
    return instance;
  }

  /// It is just large enough for its arcs to be computed, and has no limit but that of a vehicle.
  [[nodiscard]] Instance large_instance() const {
    Random random(seed_);
    Instance instance = in_short_form(generate({kMostStoredNodes + 1, 3, 1, seed_, false}), random);
    for (std::size_t node = 8; node < instance.nodes.size(); ++node) instance.nodes[node].candidate = false;
    return instance;
  }

  void compare_search(const Gpu& gpu, const Instance& instance) {
    const SearchProblem problem(instance, Approximation::expected);
    SolveOptions options;
    options.seed = seed_;
    options.device = device_;
    options.evaluations = quick_ ? 20'000 : 2'000'000;
    options.max_designs = 0;
    options.backend = Backend::cuda;
    const Front on_gpu = solve(instance, problem, options, gpu);
    if (on_gpu.run.stopped_by == StopReason::backend_failure) throw BackendError(on_gpu.run.failure);
    options.backend = Backend::cpu;
    search_.compare(solve(instance, problem, options, gpu), on_gpu);
  }

  int device_ = 0;
  std::uint64_t seed_ = 1;
  bool quick_ = false;
  std::string card_;
  Agreement designs_;
  Agreement moves_;
  Agreement regions_;
  Agreement search_;
};

}  // namespace

std::unique_ptr<Command> selftest_command() { return std::make_unique<Selftest>(); }

}  // namespace hubfront::cli
