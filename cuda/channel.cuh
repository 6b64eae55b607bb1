// Carries one batch at a time to the device and back, on a stream and with buffers of its own.
#pragma once

#include <launch.cuh>
#include <optional>

#include "evaluator/evaluator.hpp"
#include "launch_plan.cuh"
#include "move_arrays.cuh"
#include "pinned_moves.cuh"
#include "rebuild_kernels.cuh"
#include "resources.cuh"

namespace hubfront::cuda {
inline namespace HUBFRONT_RUNTIME {

/// Every call throws BackendError.
class Channel {
 public:
  /// `problem` has device pointers. `stop_stream` carries requests to stop, and must have no other work.
  Channel(const ProblemView& problem, const Card& card, cudaStream_t stop_stream)
      : problem_(problem), card_(card), stop_stream_(stop_stream) {}
  Channel(const Channel&) = delete;
  Channel& operator=(const Channel&) = delete;
  ~Channel();

  /// Makes room for a batch of so many sown walks. The buffers also grow by themselves when a batch needs
  /// that.
  void reserve(std::size_t walks, int archive_capacity);

  /// These enqueue the work of a batch and return at once. Of very long walks, they enqueue only the
  /// beginning.
  void send(DesignBatch& batch);
  void send(MoveBatch& batch);
  void send(RegionBatch& batch);
  /// These wait for it, and fill in the batch.
  void receive(DesignBatch& batch);
  void receive(MoveBatch& batch);
  void receive(RegionBatch& batch);

 private:
  struct PinnedDesigns {
    Gene* genes;
    Score* scores;
  };

  /// How the kernels of a batch are told to stop.
  struct StopWord {
    int* on_device;  ///< The word that they watch.
    const int* one;  ///< A 1 in pinned memory, to copy there.
    bool is_due = false;
  };

  /// A batch of moves on its way through the device, part by part.
  struct MoveJob {
    enum class Stage { upload, sow, build, walk, score };

    MoveShape shape;
    MovePlan plan;
    PinnedMoves pinned;
    MoveInput input;  ///< On the device.
    MoveArrays arrays;
    SowingLimits limits;
    std::size_t count;
    StopWord stop;
    // What is to be enqueued next.
    std::size_t first = 0;
    Stage stage = Stage::upload;
    int done = 0;  ///< The exchanges or rounds of this stage that are enqueued.
  };

  template <class LayOut>
  auto pin(std::size_t headroom, const LayOut& lay_out);
  template <class LayOut>
  std::size_t make_room(std::size_t count, std::size_t headroom, const LayOut& lay_out);
  MoveJob lay_out_job(const MoveShape& shape, std::size_t count, std::size_t headroom);
  template <class T>
  void copy(T* to, const T* from, std::size_t count, cudaMemcpyKind kind);
  void advance(MoveJob& job);
  void enqueue_stage(MoveJob& job);
  static Slice next_slice(MoveJob& job, int all, int per_launch, MoveJob::Stage next);
  cudaError_t wait(StopWord& stop, const StopRequest& stop_requested);

  ProblemView problem_;
  Card card_;
  cudaStream_t stop_stream_;
  Buffer device_{Buffer::Place::device};
  bool device_full_ = false;
  Buffer pinned_{Buffer::Place::pinned};
  PinnedDesigns designs_{};
  RegionArrays regions_{};  ///< In pinned memory.
  StopWord region_stop_{};
  std::optional<MoveJob> job_;  ///< While a batch of moves is under way.
  Stream stream_;               ///< Last, so that it is drained before the buffers are freed.
};

}  // namespace HUBFRONT_RUNTIME
}  // namespace hubfront::cuda
