#include "channel.cuh"

#include <algorithm>
#include <thread>
#include <tuple>

#include "archive_kernels.cuh"
#include "design_kernels.cuh"
#include "parent_flows.cuh"
#include "sowing_kernels.cuh"
#include "walk_kernels.cuh"

namespace hubfront::cuda {
inline namespace HUBFRONT_RUNTIME {
namespace {

/// The stages that are enqueued ahead. A queue without a bound would block, and no stop could reach it.
constexpr int kStagesAhead = 64;
/// A channel takes at most this share of the free memory, which leaves room for the others.
constexpr std::size_t kMemoryShares = 4;

}  // namespace

Channel::~Channel() {
  if (moves_.stop_requested != nullptr) *moves_.stop_requested = 1;
}

/// Lays arrays out in the pinned buffer, which grows if it must.
template <class LayOut>
auto Channel::pin(const LayOut& lay_out) {
  Arena measure(nullptr);
  lay_out(measure);
  pinned_.reserve(measure.used());
  Arena arena(pinned_.data());
  return lay_out(arena);
}

/// Returns how many of `count` items the device buffer takes at once. A batch of more goes through in parts.
template <class LayOut>
std::size_t Channel::make_room(std::size_t count, const LayOut& lay_out) {
  const auto bytes_for = [&](std::size_t items) {
    Arena measure(nullptr);
    lay_out(items, measure);
    return measure.used();
  };
  count = std::min(count, most_per_part(problem_, card_));
  if (bytes_for(count) > device_.size() && (!device_full_ || bytes_for(1) > device_.size())) {
    std::size_t free = 0;
    std::size_t total = 0;
    check(cudaMemGetInfo(&free, &total), "asking for free memory");
    const std::size_t share = std::max((free + device_.size()) / kMemoryShares, device_.size());
    device_full_ = 2 * bytes_for(count) > share;
    check(device_.allocate(device_full_ ? std::max(share, bytes_for(1)) : 2 * bytes_for(count)),
          "making room for a batch");
  }
  if (bytes_for(count) > device_.size()) count = std::max<std::size_t>(1, device_.size() / bytes_for(1));
  return count;
}

template <class T>
void Channel::copy(T* to, const T* from, std::size_t count, cudaMemcpyKind kind) {
  if (count > 0) check(cudaMemcpyAsync(to, from, count * sizeof(T), kind, stream_.get()), "copying a batch");
}

void Channel::send(DesignBatch& batch) {
  const std::size_t n = problem_.nodes;
  const std::size_t count = batch.genes.size() / n;
  batch.scores.resize(count);
  if (count == 0) return;
  designs_ = pin([&](Arena& arena) {
    return PinnedDesigns{arena.take<Gene>(count * n), arena.take<Score>(count)};
  });
  std::copy(batch.genes.begin(), batch.genes.end(), designs_.genes);

  const auto lay_out = [&](std::size_t items, Arena& arena) {
    return lay_out_designs(problem_, items, arena);
  };
  const std::size_t part = make_room(count, lay_out);
  Arena arena(device_.data());
  const DesignArrays arrays = lay_out(part, arena);
  for (std::size_t first = 0; first < count; first += part) {
    const std::size_t size = std::min(part, count - first);
    copy(arrays.clusters.genes, designs_.genes + first * n, size * n, cudaMemcpyHostToDevice);
    enqueue_designs(problem_, arrays, static_cast<int>(size), stream_.get());
    copy(designs_.scores + first, arrays.scores, size, cudaMemcpyDeviceToHost);
  }
}

void Channel::receive(DesignBatch& batch) {
  if (batch.scores.empty()) return;
  wait({});  // For the scores of the designs.
  std::copy_n(designs_.scores, batch.scores.size(), batch.scores.begin());
}

void Channel::pin_moves(const MoveBatch& batch) {
  const std::size_t n = problem_.nodes;
  const std::size_t count = batch.walks.size();
  const SowingBatch& sown = batch.sowing;
  moves_ = pin([&](Arena& arena) {
    return PinnedMoves{arena.take<int>(1),
                       arena.take<Gene>(count * n),
                       arena.take<Walk>(count),
                       arena.take<Move>(batch.moves.size()),
                       arena.take<MoveDelta>(batch.moves.size()),
                       arena.take<WalkReport>(count),
                       arena.take<Score>(batch.archived_scores.size()),
                       arena.take<Gene>(batch.archived_genes.size()),
                       arena.take<Sowing>(sown.sowings.size()),
                       arena.take<Gene>(sown.donors.size()),
                       arena.take<SiteRule>(sown.rules.size()),
                       arena.take<std::uint8_t>(sown.tried.size())};
  });
  *moves_.stop_requested = 0;
  std::copy(batch.genes.begin(), batch.genes.end(), moves_.genes);
  std::copy(batch.walks.begin(), batch.walks.end(), moves_.walks);
  std::copy(batch.moves.begin(), batch.moves.end(), moves_.moves);
  std::copy(sown.sowings.begin(), sown.sowings.end(), moves_.sowings);
  std::copy(sown.donors.begin(), sown.donors.end(), moves_.donors);
  std::copy(sown.rules.begin(), sown.rules.end(), moves_.rules);
  std::copy(sown.tried.begin(), sown.tried.end(), moves_.tried);
}

void Channel::send(MoveBatch& batch) {
  const std::size_t count = batch.walks.size();
  batch.size_results(problem_.nodes);
  if (count == 0) return;
  pin_moves(batch);
  const SowingBatch& sown = batch.sowing;
  const MovePlan plan = plan_moves(problem_, card_, batch, std::min(count, most_per_part(problem_, card_)));
  const MoveShape shape{batch.moves_per_parent(), batch.archive_capacity, !sown.sowings.empty(), batch.sweeps,
                        plan.crew_size,           plan.walk_threads};
  const auto lay_out = [&](std::size_t items, Arena& arena) {
    return std::tuple{arena.take<unsigned>(1), arena.take<SiteRule>(sown.rules.size()),
                      arena.take<std::uint8_t>(sown.tried.size()),
                      lay_out_moves(problem_, shape, items, arena)};
  };
  const std::size_t part = make_room(count, lay_out);
  Arena arena(device_.data());
  const auto [designs_packed, rules, tried, arrays] = lay_out(part, arena);
  check(cudaMemsetAsync(designs_packed, 0, sizeof(unsigned), stream_.get()), "starting a batch");
  if (shape.sown) {
    copy(rules, moves_.rules, sown.rules.size(), cudaMemcpyHostToDevice);
    copy(tried, moves_.tried, sown.tried.size(), cudaMemcpyHostToDevice);
  }
  const Ground ground{sown.least_hubs, sown.most_hubs, rules, tried};
  job_ = {shape, plan, arrays, ground, designs_packed, !sown.donors.empty(), count, part};
  advance();
}

void Channel::advance() {
  for (int ahead = 0; ahead < kStagesAhead && job_.first < job_.count; ++ahead) enqueue_stage();
}

void Channel::upload_part(std::size_t size) {
  const std::size_t n = problem_.nodes;
  const std::size_t first = job_.first;
  const std::size_t listed = job_.shape.listed;
  const MoveArrays& arrays = job_.arrays;
  copy(arrays.parents.genes, moves_.genes + first * n, size * n, cudaMemcpyHostToDevice);
  copy(arrays.walks, moves_.walks + first, size, cudaMemcpyHostToDevice);
  copy(arrays.moves, moves_.moves + first * listed, size * listed, cudaMemcpyHostToDevice);
  if (!job_.shape.sown) return;
  copy(arrays.sowings, moves_.sowings + first, size, cudaMemcpyHostToDevice);
  if (job_.has_donors) copy(arrays.donors, moves_.donors + first * n, size * n, cudaMemcpyHostToDevice);
}

/// Goes on to the stage `next` after the last slice. Once a stop is requested, that is an empty one.
Slice Channel::next_slice(int all, int per_launch, MoveJob::Stage next) {
  const int begin = job_.done;
  const bool stops = *moves_.stop_requested != 0;
  const int end = stops ? begin : begin + std::min(per_launch, all - begin);
  const bool is_last = stops || end == all;
  job_.done = is_last ? 0 : end;
  if (is_last) job_.stage = next;
  return {begin, end, is_last};
}

void Channel::enqueue_stage() {
  using Stage = MoveJob::Stage;
  const std::size_t size = std::min(job_.part_size, job_.count - job_.first);
  const int count = static_cast<int>(size);
  const MoveShape& shape = job_.shape;
  const MoveArrays& arrays = job_.arrays;
  const MovePlan& plan = job_.plan;
  switch (job_.stage) {
    case Stage::upload:
      upload_part(size);
      job_.stage = shape.sown ? Stage::sow : Stage::load;
      break;
    case Stage::sow:
      enqueue_sowing(problem_, shape, arrays, job_.ground,
                     next_slice(plan.steps, plan.steps_per_launch, Stage::load), moves_.stop_requested, count,
                     stream_.get());
      break;
    case Stage::load:
      enqueue_parent_flows(problem_, arrays, count, stream_.get());
      enqueue_loading(problem_, shape, arrays, count, stream_.get());
      copy(moves_.move_deltas + job_.first * shape.listed, arrays.move_deltas, size * shape.listed,
           cudaMemcpyDeviceToHost);
      job_.stage = Stage::walk;
      break;
    case Stage::walk:
      enqueue_walks(problem_, shape, arrays, next_slice(plan.rounds, plan.rounds_per_launch, Stage::score),
                    moves_.stop_requested, count, stream_.get());
      break;
    case Stage::score:
      enqueue_archives(
          problem_, shape, arrays,
          {moves_.reports + job_.first, moves_.archived_scores, moves_.archived_genes, job_.designs_packed},
          count, stream_.get());
      job_.first += size;
      job_.stage = Stage::upload;
      break;
  }
}

void Channel::receive(MoveBatch& batch) {
  if (batch.walks.empty()) return;
  wait(batch.stop_requested);  // For the walks.
  while (job_.first < job_.count) {
    advance();
    wait(batch.stop_requested);
  }
  const std::size_t n = problem_.nodes;
  std::copy_n(moves_.move_deltas, batch.move_deltas.size(), batch.move_deltas.begin());
  for (std::size_t w = 0; w < batch.walks.size(); ++w) {
    const WalkReport& report = moves_.reports[w];
    batch.results[w] = report.result;
    std::copy_n(moves_.archived_scores + report.first_design, report.result.archived,
                &batch.archived_scores[w * batch.archive_capacity]);
    std::copy_n(moves_.archived_genes + report.first_design * n, report.result.archived * n,
                &batch.archived_genes[w * batch.archive_capacity * n]);
  }
  moves_ = {};
}

/// Watches the clock while the walks run, and tells them when it is time to stop.
void Channel::wait(const StopRequest& stop_requested) {
  while (stop_requested) {
    const cudaError_t status = cudaStreamQuery(stream_.get());
    if (status != cudaErrorNotReady) {
      check(status, "scoring a batch");
      break;
    }
    if (stop_requested()) {
      *moves_.stop_requested = 1;
      break;
    }
    std::this_thread::yield();
  }
  check(cudaStreamSynchronize(stream_.get()), "scoring a batch");
}

}  // namespace HUBFRONT_RUNTIME
}  // namespace hubfront::cuda
