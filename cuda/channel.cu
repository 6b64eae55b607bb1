#include "channel.cuh"

#include <algorithm>
#include <thread>
#include <utility>

#include "archive_kernels.cuh"
#include "design_kernels.cuh"
#include "parent_flows.cuh"
#include "sowing_kernels.cuh"
#include "walk_kernels.cuh"
#include "warp.cuh"

namespace hubfront::cuda {
inline namespace HUBFRONT_RUNTIME {
namespace {

/// The stages that are enqueued ahead. A queue without a bound would block, and no stop could reach it.
constexpr int kStagesAhead = 64;
/// A channel takes at most this share of the free memory, which leaves room for the others.
constexpr std::size_t kMemoryShares = 4;
/// A buffer that a batch has outgrown gets this many times what the batch needs, so that it seldom grows.
constexpr std::size_t kHeadroom = 2;
/// Pinning memory is slow, so no more is pinned for a channel before a batch needs it.
constexpr std::size_t kMostPinnedAhead = 64 << 20;

}  // namespace

Channel::~Channel() {
  if (!job_) return;
  job_->stop.is_due = true;
  wait(job_->stop, {});
}

/// Lays arrays out in the pinned buffer. If that is too small, it grows to `headroom` times what they need.
template <class LayOut>
auto Channel::pin(std::size_t headroom, const LayOut& lay_out) {
  Arena measure(nullptr);
  lay_out(measure);
  if (measure.used() > pinned_.size()) pinned_.grow_to(headroom * measure.used(), "allocating pinned memory");
  Arena arena(pinned_.data());
  return lay_out(arena);
}

/// Returns how many of `count` items the device buffer takes at once. A batch of more goes through in parts.
template <class LayOut>
std::size_t Channel::make_room(std::size_t count, std::size_t headroom, const LayOut& lay_out) {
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
    const std::size_t wanted = headroom * bytes_for(count);
    device_full_ = wanted > free / kMemoryShares;
    device_.grow_to(device_full_ ? std::max(free / kMemoryShares, bytes_for(1)) : wanted,
                    "making room for a batch");
  }
  if (bytes_for(count) > device_.size()) {
    // The bytes that all items share count once. Each item takes at most what it adds to those by itself.
    count =
        std::clamp<std::size_t>((device_.size() - bytes_for(0)) / (bytes_for(1) - bytes_for(0)), 1, count);
  }
  return count;
}

/// The memory of a job. Its plan and the limits on hubs are left unset.
Channel::MoveJob Channel::lay_out_job(const MoveShape& shape, std::size_t count, std::size_t headroom) {
  const auto lay_out = [&](std::size_t items, Arena& arena) {
    const MoveInput input = lay_out_input(problem_, shape, items, arena);
    return std::pair{input, lay_out_moves(problem_, shape, input, items, arena)};
  };
  const std::size_t part = make_room(count, headroom, lay_out);
  const PinnedMoves pinned =
      pin(headroom, [&](Arena& arena) { return lay_out_pinned_moves(problem_, shape, count, part, arena); });
  Arena arena(device_.data());
  const auto [input, arrays] = lay_out(part, arena);
  return {shape,  {},
          pinned, input,
          arrays, {0, 0, input.site_status, input.tried},
          count,  {input.stop_requested, pinned.stop_value}};
}

void Channel::reserve(std::size_t walks, int archive_capacity) {
  const MoveShape shape{.archive_capacity = archive_capacity,
                        .sown = true,
                        .has_donors = true,
                        .workgroup_size = kLargestWorkgroup};
  Arena measure(nullptr);
  lay_out_pinned_moves(problem_, shape, walks, walks, measure);
  if (measure.used() > kMostPinnedAhead) walks = walks * kMostPinnedAhead / measure.used() + 1;
  lay_out_job(shape, walks, 1);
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
  designs_ = pin(kHeadroom, [&](Arena& arena) {
    return PinnedDesigns{arena.take<Gene>(count * n), arena.take<Score>(count)};
  });
  std::copy(batch.genes.begin(), batch.genes.end(), designs_.genes);

  const auto lay_out = [&](std::size_t items, Arena& arena) {
    return lay_out_designs(problem_, items, arena);
  };
  const std::size_t part = make_room(count, kHeadroom, lay_out);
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
  check(cudaStreamSynchronize(stream_.get()), "scoring designs");
  std::copy_n(designs_.scores, batch.scores.size(), batch.scores.begin());
}

void Channel::send(RegionBatch& batch) {
  const std::size_t count = batch.rebuilds.size();
  batch.rounds.resize(count);
  if (count == 0) return;
  regions_ = pin(kHeadroom, [&](Arena& arena) { return lay_out_regions(batch, arena); });
  *regions_.stop_requested = 0;
  *regions_.stop_value = 1;
  std::ranges::copy(batch.genes, regions_.genes);
  std::ranges::copy(batch.rebuilds, regions_.rebuilds);
  std::ranges::copy(batch.hubs, regions_.hubs);
  std::ranges::copy(batch.prices, regions_.prices);

  const std::size_t scratch_bytes = rebuild_scratch_bytes(batch.rebuilds);
  const auto lay_out = [&](std::size_t items, Arena& arena) {
    const RegionArrays arrays = lay_out_regions(batch, arena);
    return std::pair{arrays, arena.take<std::byte>(items * scratch_bytes)};
  };
  // A launch has no more regions than the card holds at once, so it takes as long as one of them.
  const std::size_t part = make_room(
      std::min<std::size_t>(count, kLeastResidentWarps * card_.multiprocessors), kHeadroom, lay_out);
  Arena arena(device_.data());
  const auto [arrays, scratch] = lay_out(part, arena);
  region_stop_ = {arrays.stop_requested, regions_.stop_value};
  copy(device_.data(), pinned_.data(), arrays.bytes, cudaMemcpyHostToDevice);
  for (std::size_t first = 0; first < count; first += part)
    enqueue_rebuilds(problem_, arrays,
                     std::span(batch.rebuilds).subspan(first, std::min(part, count - first)), first, scratch,
                     scratch_bytes, stream_.get());
  copy(pinned_.data(), device_.data(), arrays.result_bytes, cudaMemcpyDeviceToHost);
}

void Channel::receive(RegionBatch& batch) {
  if (batch.rebuilds.empty()) return;
  check(wait(region_stop_, batch.stop_requested), "rebuilding regions");
  std::copy_n(regions_.rounds, batch.rounds.size(), batch.rounds.begin());
  std::copy_n(regions_.genes, batch.genes.size(), batch.genes.begin());
}

void Channel::send(MoveBatch& batch) {
  const std::size_t count = batch.walks.size();
  batch.size_results(problem_);
  if (count == 0) return;
  const SowingBatch& sown = batch.sowing;
  const MovePlan plan = plan_moves(problem_, card_, batch, std::min(count, most_per_part(problem_, card_)));
  const MoveShape shape{batch.moves_per_parent(), batch.archive_capacity, !sown.sowings.empty(),
                        !sown.donors.empty(),     batch.sweeps,           plan.workgroup_size,
                        plan.walk_threads};
  MoveJob& job = job_.emplace(lay_out_job(shape, count, kHeadroom));
  job.plan = plan;
  job.limits.least_hubs = sown.least_hubs;
  job.limits.most_hubs = sown.most_hubs;
  job.limits.changes = sown.changes;
  pack_moves(problem_, shape, batch, job.pinned);
  advance(job);
}

void Channel::advance(MoveJob& job) {
  for (int ahead = 0; ahead < kStagesAhead && job.first < job.count; ++ahead) enqueue_stage(job);
}

/// Goes on to the stage `next` after the last slice. Once a stop is requested, that is an empty one.
Slice Channel::next_slice(MoveJob& job, int all, int per_launch, MoveJob::Stage next) {
  const int begin = job.done;
  const int end = job.stop.is_due ? begin : begin + std::min(per_launch, all - begin);
  const bool is_last = job.stop.is_due || end == all;
  job.done = is_last ? 0 : end;
  if (is_last) job.stage = next;
  return {begin, end, is_last};
}

void Channel::enqueue_stage(MoveJob& job) {
  using Stage = MoveJob::Stage;
  const MoveShape& shape = job.shape;
  const MoveArrays& arrays = job.arrays;
  const MovePlan& plan = job.plan;
  const PinnedMoves& pinned = job.pinned;
  const std::size_t size = std::min(pinned.part_size, job.count - job.first);
  const int count = static_cast<int>(size);
  switch (job.stage) {
    case Stage::upload:  // The input comes first in the device buffer.
      copy(device_.data(), pinned.input_at(job.first), pinned.input_bytes, cudaMemcpyHostToDevice);
      job.stage = shape.sown ? Stage::sow : Stage::build;
      break;
    case Stage::sow:
      enqueue_sowing(problem_, shape, arrays, job.limits,
                     next_slice(job, plan.steps, plan.steps_per_launch, Stage::build),
                     job.input.stop_requested, count, stream_.get());
      break;
    case Stage::build:
      enqueue_parent_flows(problem_, arrays, count, stream_.get());
      enqueue_building(problem_, shape, arrays, count, stream_.get());
      copy(pinned.move_deltas + job.first * shape.listed, arrays.move_deltas, size * shape.listed,
           cudaMemcpyDeviceToHost);
      job.stage = Stage::walk;
      break;
    case Stage::walk:
      enqueue_walks(problem_, shape, arrays,
                    next_slice(job, plan.rounds, plan.rounds_per_launch, Stage::score),
                    job.input.stop_requested, count, stream_.get());
      break;
    case Stage::score:
      enqueue_archives(problem_, shape, arrays,
                       {pinned.reports + job.first, pinned.archived_scores, pinned.archived_genes,
                        job.input.designs_packed},
                       count, stream_.get());
      job.first += size;
      job.stage = Stage::upload;
      break;
  }
}

void Channel::receive(MoveBatch& batch) {
  if (!job_) return;
  MoveJob& job = *job_;
  check(wait(job.stop, batch.stop_requested), "running walks");
  while (job.first < job.count) {
    advance(job);
    check(wait(job.stop, batch.stop_requested), "running walks");
  }
  unpack_moves(problem_, job.pinned, batch);
  job_.reset();
}

/// Waits for what is enqueued. Meanwhile it watches the clock, and tells the kernels when it is time to stop.
cudaError_t Channel::wait(StopWord& stop, const StopRequest& stop_requested) {
  if (!stop_requested && !stop.is_due) return cudaStreamSynchronize(stream_.get());
  for (;;) {
    cudaError_t status = cudaStreamQuery(stream_.get());
    if (status != cudaErrorNotReady) return status;
    stop.is_due = stop.is_due || stop_requested();
    if (stop.is_due) {
      // This is a copy and not a fill, which could need a multiprocessor while the walks hold them all. It is
      // sent again and again, because the upload of each part clears the word.
      status = cudaMemcpyAsync(stop.on_device, stop.one, sizeof(int), cudaMemcpyHostToDevice, stop_stream_);
      if (status == cudaSuccess) status = cudaStreamSynchronize(stop_stream_);
      if (status != cudaSuccess) return status;
    }
    std::this_thread::yield();
  }
}

}  // namespace HUBFRONT_RUNTIME
}  // namespace hubfront::cuda
