#include "cpu/cpu_evaluator.hpp"

#include <fmt/format.h>
#include <omp.h>
#include <pthread.h>

#include <algorithm>
#include <atomic>
#include <chrono>
#include <thread>

#include "cpu/cores.hpp"
#include "cpu/vector_code.hpp"
#include "engine/rebuild/region.hpp"
#include "model/words.hpp"

namespace hubfront {
namespace {

#ifndef KMP_VERSION_MAJOR  // LLVM's OpenMP sees to this itself.
// A forked child has none of its parent's threads, and GCC's OpenMP would wait for them for ever. So they are
// ended before a fork, and each process starts new ones when it needs them.
[[maybe_unused]] const int kForkHandler =
    pthread_atfork([] { omp_pause_resource_all(omp_pause_soft); }, nullptr, nullptr);
#endif

/// Does its work in collect(), on the calling thread and its OpenMP team.
class CpuEvaluator final : public Evaluator {
 public:
  CpuEvaluator(const Problem& problem, int threads, const cpu::VectorCode& code)
      : problem_(problem.view()), threads_(threads), code_(code) {}

  void submit(Batch /*batch*/) override {}

  void collect(Batch batch) override {
    std::visit([this](auto* work) { this->score(*work); }, batch);
  }

  [[nodiscard]] std::string name() const override { return "cpu"; }
  [[nodiscard]] std::string hardware() const override {
    return fmt::format("{}, {}", code_.name, counted(threads_, "thread"));
  }
  [[nodiscard]] int concurrency() const override { return threads_; }

 private:
  /// As many threads as there are shares of work, each with a workspace.
  int team_for(std::size_t shares) {
    const std::size_t team = std::clamp<std::size_t>(shares, 1, threads_);
    while (spaces_.size() < team) spaces_.emplace_back(problem_);
    return static_cast<int>(team);
  }

  void score(DesignBatch& batch) {
    const std::size_t n = problem_.nodes;
    const std::size_t count = batch.genes.size() / n;
    batch.scores.resize(count);
    const int team = team_for(std::min(count, count * n / kNodesWorthAThread));
    const std::size_t share = std::max<std::size_t>(1, kNodesWorthAThread / n);
#pragma omp parallel for schedule(dynamic) num_threads(team) if (team > 1)
    for (std::size_t first = 0; first < count; first += share) {
      const bool skip = first > 0 && batch.stop_requested && batch.stop_requested();
      cpu::Workspace& space = spaces_[omp_get_thread_num()];
      for (std::size_t d = first; d < std::min(first + share, count); ++d) {
        batch.scores[d] =
            skip ? Score{0, 0, 0, kUnscored} : code_.score_design(problem_, &batch.genes[d * n], space);
      }
    }
  }

  void score(MoveBatch& batch) {
    batch.size_results(problem_);
    std::ranges::fill(batch.results, WalkResult{});
    share_out(batch.walks.size(), batch.stop_requested,
              [&](std::size_t w, cpu::Workspace& space) { code_.score_moves(problem_, batch, w, space); });
  }

  void score(RegionBatch& batch) {
    batch.rounds.assign(batch.rebuilds.size(), 0);
    const std::size_t bytes = region_bytes(batch.rebuilds);
    for (int thread = team_for(batch.rebuilds.size()); thread-- > 0;)
      spaces_[thread].region_memory.resize(bytes / sizeof(FloatBlock) + 1);
    const RebuildArrays arrays{batch.genes.data(), batch.hubs.data(), batch.prices.data()};
    share_out(batch.rebuilds.size(), batch.stop_requested, [&](std::size_t r, cpu::Workspace& space) {
      auto* const memory = reinterpret_cast<std::byte*>(space.region_memory.data());
      batch.rounds[r] = code_.rebuild(problem_, {batch.rebuilds[r], arrays, memory, batch.stop_requested});
    });
  }

  /// Calls run(index, workspace) for each index below `count`, until a stop is requested.
  template <class Run>
  void share_out(std::size_t count, const StopRequest& stop_requested, const Run& run) {
    const int team = team_for(count);
    std::atomic<std::size_t> tasks_left = count;
#pragma omp parallel num_threads(team) if (team > 1)
    {
#pragma omp for schedule(dynamic) nowait
      for (std::size_t index = 0; index < count; ++index) {
        if (!stop_requested || !stop_requested()) run(index, spaces_[omp_get_thread_num()]);
        --tasks_left;
      }
      if (omp_get_thread_num() == 0 && stop_requested) keep_asking(stop_requested, tasks_left);
    }
  }

  /// The calling thread goes on asking while the others finish their walks, because only that thread can
  /// report progress. It sleeps only once the wait is so long that waking late hardly matters.
  static void keep_asking(const StopRequest& stop_requested, const std::atomic<std::size_t>& tasks_left) {
    using namespace std::chrono_literals;
    const auto sleep_from = std::chrono::steady_clock::now() + 5ms;
    while (tasks_left > 0 && !stop_requested()) {
      if (std::chrono::steady_clock::now() < sleep_from) {
        std::this_thread::yield();
      } else {
        std::this_thread::sleep_for(100us);
      }
    }
  }

  static constexpr std::size_t kNodesWorthAThread = 1024;

  ProblemView problem_;
  int threads_;
  const cpu::VectorCode& code_;
  std::vector<cpu::Workspace> spaces_;
};

}  // namespace

std::vector<VectorTarget> vector_targets() {
  std::vector<VectorTarget> targets;
  for (const cpu::VectorCode& code : cpu::vector_codes()) targets.push_back({code.name, code.lanes});
  return targets;
}

std::unique_ptr<Evaluator> make_cpu_evaluator(const Problem& problem, int threads, std::size_t target) {
  return std::make_unique<CpuEvaluator>(problem, threads > 0 ? threads : default_threads(),
                                        cpu::vector_codes().at(target));
}

}  // namespace hubfront
