// The one header that kernel launches go through. A host compiler cannot parse them, so the tests replace
// this header and the CUDA runtime, and run all the rest of cuda/ as it stands.
#pragma once

#include <cuda_runtime.h>
#include <curand_philox4x32_x.h>

#include <cstddef>

/// Keeps the names of this build apart from those of the same source under the tests' harness.
#define HUBFRONT_RUNTIME on_device
#define HUBFRONT_GPU_FUNCTION built_in_gpu

namespace hubfront::cuda {
inline namespace HUBFRONT_RUNTIME {

struct LaunchShape {
  unsigned blocks;
  unsigned threads;
  std::size_t shared_bytes;
};

template <class Arguments>
cudaError_t launch(void (*kernel)(Arguments), const LaunchShape& shape, cudaStream_t stream,
                   const Arguments& arguments) {
  kernel<<<shape.blocks, shape.threads, shape.shared_bytes, stream>>>(arguments);
  return cudaGetLastError();
}

/// The block's dynamic shared memory.
__device__ __forceinline__ std::byte* shared_memory() {
  extern __shared__ __align__(16) unsigned char block[];
  return reinterpret_cast<std::byte*>(block);
}

}  // namespace HUBFRONT_RUNTIME
}  // namespace hubfront::cuda
