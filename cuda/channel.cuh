// Carries one batch at a time to the device and back, on a stream and with buffers of its own.
#pragma once

#include <launch.cuh>

#include "evaluator/evaluator.hpp"
#include "launch_plan.cuh"
#include "move_arrays.cuh"
#include "resources.cuh"

namespace hubfront::cuda {
inline namespace HUBFRONT_RUNTIME {

/// Buffers only grow, so a search allocates while its batches do and not after. Every call throws
/// BackendError.
class Channel {
 public:
  /// `problem` has device pointers.
  Channel(const ProblemView& problem, const Card& card) : problem_(problem), card_(card) {}
  Channel(const Channel&) = delete;
  Channel& operator=(const Channel&) = delete;
  ~Channel();

  /// These enqueue the work of a batch and return at once. Of very long walks, they enqueue only the
  /// beginning.
  void send(DesignBatch& batch);
  void send(MoveBatch& batch);
  /// These wait for it, and fill in the batch.
  void receive(DesignBatch& batch);
  void receive(MoveBatch& batch);

 private:
  struct PinnedDesigns {
    Gene* genes;
    Score* scores;
  };
  struct PinnedMoves {
    volatile int* stop_requested;
    Gene* genes;
    Walk* walks;
    Move* moves;
    MoveDelta* move_deltas;
    WalkReport* reports;
    Score* archived_scores;
    Gene* archived_genes;
    Sowing* sowings;
    Gene* donors;
    SiteRule* rules;
    std::uint8_t* tried;
  };

  /// A batch of moves on its way through the device, part by part.
  struct MoveJob {
    enum class Stage { upload, sow, load, walk, score };

    MoveShape shape;
    MovePlan plan;
    MoveArrays arrays;
    Ground ground;
    unsigned* designs_packed;
    bool has_donors;
    std::size_t count;
    std::size_t part_size;
    // What is to be enqueued next.
    std::size_t first;
    Stage stage;
    int done;  ///< The exchanges or rounds of this stage that are enqueued.
  };

  void pin_moves(const MoveBatch& batch);
  void advance();
  void enqueue_stage();
  void upload_part(std::size_t size);
  Slice next_slice(int all, int per_launch, MoveJob::Stage next);
  template <class LayOut>
  auto pin(const LayOut& lay_out);
  template <class LayOut>
  std::size_t make_room(std::size_t count, const LayOut& lay_out);
  template <class T>
  void copy(T* to, const T* from, std::size_t count, cudaMemcpyKind kind);
  void wait(const StopRequest& stop_requested);

  ProblemView problem_;
  Card card_;
  DeviceBytes device_;
  bool device_full_ = false;
  PinnedBytes pinned_;
  PinnedDesigns designs_{};
  PinnedMoves moves_{};  ///< Null but while a batch of moves is under way.
  MoveJob job_{};
  Stream stream_;  ///< Last, so that it is drained before the buffers are freed.
};

}  // namespace HUBFRONT_RUNTIME
}  // namespace hubfront::cuda
