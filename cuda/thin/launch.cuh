// The one header that kernel launches and Thrust calls go through. A host compiler cannot parse either, so
// the tests replace this header and the CUDA runtime, and run all the rest of cuda/ as it stands.
#pragma once

#include <cuda_runtime.h>
#include <curand_philox4x32_x.h>
#include <thrust/device_ptr.h>
#include <thrust/device_vector.h>
#include <thrust/system/cuda/error.h>
#include <thrust/system_error.h>

#include <cstddef>
#include <new>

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

/// Runs Thrust code and turns its exceptions into the runtime's error codes.
template <class Work>
cudaError_t with_thrust(const Work& work) {
  try {
    work();
  } catch (const thrust::system_error& error) {
    return static_cast<cudaError_t>(error.code().value());
  } catch (const std::bad_alloc&) {
    cudaGetLastError();  // Clears the failed allocation, which is reported here.
    return cudaErrorMemoryAllocation;
  }
  return cudaSuccess;
}

/// After a kernel fault, freeing fails too, and Thrust would then throw out of a destructor.
struct QuietAllocator : thrust::device_allocator<unsigned char> {
  template <class>
  struct rebind {
    using other = QuietAllocator;
  };

  pointer allocate(size_type count) {
    void* block = nullptr;
    const cudaError_t status = cudaMalloc(&block, count);
    if (status != cudaSuccess) throw thrust::system_error(status, thrust::cuda_category());
    return pointer(static_cast<unsigned char*>(block));
  }
  void deallocate(pointer block, size_type /*count*/) noexcept { cudaFree(block.get()); }
};

/// Owns a block of device memory.
class DeviceBytes {
 public:
  /// Drops the old content. It waits for the device, so it is for set-up and growth only.
  [[nodiscard]] cudaError_t allocate(std::size_t size) {
    const cudaError_t status = with_thrust([&] {
      Storage().swap(bytes_);
      Storage(size).swap(bytes_);
    });
    if (status != cudaSuccess) cudaGetLastError();  // Or the next launch would report it again.
    return status != cudaSuccess ? status : cudaDeviceSynchronize();
  }
  [[nodiscard]] std::byte* data() {
    return reinterpret_cast<std::byte*>(thrust::raw_pointer_cast(bytes_.data()));
  }
  [[nodiscard]] std::size_t size() const { return bytes_.size(); }

 private:
  using Storage = thrust::device_vector<unsigned char, QuietAllocator>;
  Storage bytes_;
};

}  // namespace HUBFRONT_RUNTIME
}  // namespace hubfront::cuda
