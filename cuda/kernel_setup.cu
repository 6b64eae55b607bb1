#include "kernel_setup.cuh"

#include <algorithm>

#include "archive_kernels.cuh"
#include "design_kernels.cuh"
#include "errors.cuh"
#include "parent_flows.cuh"
#include "rebuild_kernels.cuh"
#include "sowing_kernels.cuh"
#include "walk_kernels.cuh"

namespace hubfront::cuda {
inline namespace HUBFRONT_RUNTIME {
namespace {

Kernels kernels_of_moves() {
  Kernels all;
  for (const Kernels& some :
       {sowing_kernels(), index_kernels(), parent_flow_kernels(), walk_kernels(), archive_kernels()})
    all.insert(all.end(), some.begin(), some.end());
  return all;
}

}  // namespace

LoadedKernels load_kernels() {
  LoadedKernels loaded{cudaSuccess, {}};
  for (const Kernels& some : {kernels_of_moves(), design_kernels(), rebuild_kernels()}) {
    for (const void* kernel : some) {
      cudaFuncAttributes attributes{};
      loaded.status = cudaFuncGetAttributes(&attributes, kernel);  // Asking for them loads the kernel.
      if (loaded.status != cudaSuccess) return loaded;
      // The build makes each card's machine code from PTX for that same card.
      if (attributes.ptxVersion < attributes.binaryVersion) loaded.compiled_from = attributes.ptxVersion;
    }
  }
  return loaded;
}

void set_carve_out(const ProblemView& problem, const Card& card, std::size_t walks) {
  const std::size_t blocks =
      std::clamp<std::size_t>(walks / card.multiprocessors + 1, kUncrowdedWalks, kResidentWarps);
  const std::size_t block_bytes =
      std::max(most_walk_shared_bytes(problem), most_sowing_shared_bytes(problem)) +
      card.reserved_shared_bytes;
  const std::size_t archive_bytes = archive_shared_bytes(problem) + card.reserved_shared_bytes;
  const std::size_t bytes = std::max(blocks * block_bytes, kArchiveBlocks * archive_bytes);
  const auto percent = static_cast<int>(std::min<std::size_t>(100 * bytes / card.shared_bytes + 1, 100));
  for (const void* kernel : kernels_of_moves()) {
    check(cudaFuncSetAttribute(kernel, cudaFuncAttributePreferredSharedMemoryCarveout, percent),
          "dividing the shared memory");
  }
}

}  // namespace HUBFRONT_RUNTIME
}  // namespace hubfront::cuda
