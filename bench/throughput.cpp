// Designs and moves per second on one thread, beside the textbook evaluator.
// Usage: bench_throughput [Google Benchmark's flags] INSTANCE...
#include <benchmark/benchmark.h>

#include <cmath>
#include <deque>
#include <iostream>

#include "agreement/samples.hpp"
#include "api/algorithms.hpp"
#include "cpu/cpu_evaluator.hpp"
#include "cpu/vector_code.hpp"
#include "hubfront/files.hpp"
#include "stream_sum.hpp"
#include "textbook.hpp"
#include "tour_lengths.hpp"

namespace hubfront::bench {
namespace {

constexpr std::size_t kPopulation = 1024;
constexpr std::uint64_t kSearchLength = 12'000'000;
constexpr std::size_t kBatchesKept = 24;

/// Passes batches on, and keeps copies of the batches of moves.
class Recorder final : public Evaluator {
 public:
  explicit Recorder(const SearchProblem& problem) : inner_(make_cpu_evaluator(problem, 0)) {}

  void submit(Batch batch) override {
    if (auto* const* moves = std::get_if<MoveBatch*>(&batch); moves != nullptr && !(*moves)->sweeps)
      recorded.push_back(
          {(*moves)->genes, (*moves)->walks, {}, (*moves)->archive_capacity, (*moves)->sowing});
    inner_->submit(batch);
  }
  void collect(Batch batch) override { inner_->collect(batch); }
  [[nodiscard]] std::string name() const override { return inner_->name(); }
  [[nodiscard]] std::string hardware() const override { return inner_->hardware(); }
  [[nodiscard]] int concurrency() const override { return inner_->concurrency(); }

  std::vector<MoveBatch> recorded;

 private:
  std::unique_ptr<Evaluator> inner_;
};

/// Batches from all through a default search, so that the moves are the search's own mix.
std::vector<MoveBatch> own_mix(const SearchProblem& problem) {
  Recorder recorder(problem);
  Search search(problem, recorder, AllowedHubs(problem, {}, {}), Goals(), 1, {kSearchLength});
  const Algorithm& gviwo = find_algorithm("gviwo");
  gviwo.run(search, gviwo.presets.at("default"));
  std::vector<MoveBatch> kept;
  for (std::size_t i = 0; i < kBatchesKept; ++i)
    kept.push_back(recorder.recorded[(2 * i + 1) * recorder.recorded.size() / (2 * kBatchesKept)]);
  return kept;
}

struct Case {
  explicit Case(const std::filesystem::path& file)
      : name(file.stem()),
        problem(load_instance(file), Approximation::expected),
        evaluator(make_cpu_evaluator(problem, 1)),
        textbook(problem),
        designs(random_population(problem, kPopulation, 1)),
        moves(own_mix(problem)) {
    evaluator->run(&designs);
    for (std::size_t d = 0; d < kPopulation; ++d) {
      const Score plain = textbook.score(row(d));
      const Score& fast = designs.scores[d];
      if (std::abs(plain.cost - fast.cost) > 1e-9 * fast.cost ||
          std::abs(plain.time - fast.time) > 1e-9 * fast.time ||
          (plain.violation > 0) != (fast.violation > 0)) {
        throw std::runtime_error(name +
                                 ": the two evaluators disagree; the textbook one has no planning rules");
      }
    }
  }

  [[nodiscard]] const Gene* row(std::size_t d) const { return &designs.genes[d * problem.nodes()]; }

  std::string name;
  SearchProblem problem;
  std::unique_ptr<Evaluator> evaluator;
  Textbook textbook;
  DesignBatch designs;
  std::vector<MoveBatch> moves;
};

/// `work` returns how many items it did.
template <class Work>
void add(const std::string& name, Work work) {
  benchmark::RegisterBenchmark(name.c_str(), [work](benchmark::State& state) {
    std::int64_t items = 0;
    while (state.KeepRunning()) items += static_cast<std::int64_t>(work());
    state.SetItemsProcessed(items);
  });
}

void add_case(Case& own) {
  add("textbook/" + own.name, [&own] {
    for (std::size_t d = 0; d < kPopulation; ++d) benchmark::DoNotOptimize(own.textbook.score(own.row(d)));
    return kPopulation;
  });
  add("designs/" + own.name, [&own] {
    own.evaluator->run(&own.designs);
    return kPopulation;
  });
  add("moves/" + own.name,
      [&own] {  // Sowing, building the tables of parents and committing moves count as time, but not as
                // items.
        std::size_t scored = 0;
        for (MoveBatch& batch : own.moves) {
          own.evaluator->run(&batch);
          for (const WalkResult& result : batch.results) scored += result.moves_scored;
        }
        return scored;
      });
  // The O(n²) step alone, in bytes read, beside a bare sum over the same matrix.
  const auto space = std::make_shared<cpu::Workspace>(own.problem.view());
  add("row_sums/" + own.name, [&own, space] {
    for (std::size_t d = 0; d < kPopulation; ++d)
      cpu::vector_codes()[0].sum_all_rows(own.problem.view(), own.row(d), *space);
    return kPopulation * own.problem.nodes() * own.problem.view().flows.stride() * sizeof(Flow);
  });
  add("load_limit/" + own.name, [&own] {
    const std::size_t cells =
        static_cast<std::size_t>(own.problem.nodes()) * own.problem.view().flows.stride();
    for (std::size_t d = 0; d < kPopulation; ++d)
      benchmark::DoNotOptimize(stream_sum(own.problem.view().flows.row(0), cells));
    return kPopulation * cells * sizeof(Flow);
  });
}

void add_tour_lengths() {
  const auto problem = std::make_shared<SearchProblem>(roomy_network(), Approximation::expected);
  const std::shared_ptr<Evaluator> evaluator = make_cpu_evaluator(*problem, 1);
  for (const int stops : {3, 10, 30, 100}) {
    const auto batch = std::make_shared<MoveBatch>(walks_on_tours_of(stops, *problem));
    add("tours/" + std::to_string(stops), [problem, evaluator, batch] {
      evaluator->run(batch.get());
      if (batch->results[0].commits > 0) throw std::runtime_error("a walk changed its tours");
      return batch->results[0].moves_scored;
    });
  }
}

}  // namespace
}  // namespace hubfront::bench

int main(int argc, char** argv) try {
  benchmark::Initialize(&argc, argv);
  std::deque<hubfront::bench::Case> cases;
  for (int i = 1; i < argc; ++i) add_case(cases.emplace_back(argv[i]));
  hubfront::bench::add_tour_lengths();
  benchmark::RunSpecifiedBenchmarks();
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
