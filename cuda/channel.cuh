// Carries one batch at a time to the device and back, on a stream and with buffers of its own.
#pragma once

#include <launch.cuh>

#include "evaluator/evaluator.hpp"
#include "move_kernels.cuh"
#include "resources.cuh"

namespace hubfront::cuda {
inline namespace HUBFRONT_RUNTIME {

/// Buffers only grow, so a search allocates while its batches do and not after. Every call throws
/// BackendError.
class Channel {
 public:
  /// `problem` has device pointers.
  explicit Channel(const ProblemView& problem) : problem_(problem) {}
  Channel(const Channel&) = delete;
  Channel& operator=(const Channel&) = delete;
  ~Channel();

  /// These enqueue all the work of a batch and return at once.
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

  template <class LayOut>
  auto pin(const LayOut& lay_out);
  template <class LayOut>
  std::size_t make_room(std::size_t count, const LayOut& lay_out);
  template <class T>
  void copy(T* to, const T* from, std::size_t count, cudaMemcpyKind kind);
  void wait(const StopRequest& stop_requested);

  ProblemView problem_;
  DeviceBytes device_;
  bool device_full_ = false;
  PinnedBytes pinned_;
  PinnedDesigns designs_{};
  PinnedMoves moves_{};  ///< Null but while a batch of moves is under way.
  Stream stream_;        ///< Last, so that it is drained before the buffers are freed.
};

}  // namespace HUBFRONT_RUNTIME
}  // namespace hubfront::cuda
