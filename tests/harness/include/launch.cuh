// Takes the place of cuda/thin/launch.cuh, and with it of the CUDA runtime.
#pragma once

#include "harness/intrinsics.hpp"
#include "harness/runtime.hpp"

#define HUBFRONT_RUNTIME emulated
#define HUBFRONT_GPU_FUNCTION emulated_gpu
#define HUBFRONT_CUDA_BUILD "emulated on the CPU"

namespace hubfront::cuda {
inline namespace HUBFRONT_RUNTIME {

using namespace harness;

struct LaunchShape {
  unsigned blocks;
  unsigned threads;
  std::size_t shared_bytes;
};

template <class Arguments>
cudaError_t launch(void (*kernel)(Arguments), const LaunchShape& shape, cudaStream_t stream,
                   const Arguments& arguments) {
  // NOLINTNEXTLINE(bugprone-sizeof-expression): the arguments may be one pointer.
  static_assert(sizeof(Arguments) <= 4096, "a kernel takes at most 4 KB of arguments");
  return enqueue_grid(shape.blocks, shape.threads, shape.shared_bytes, stream, [=] { kernel(arguments); });
}

inline std::byte* shared_memory() { return running().shared; }

class DeviceBytes {
 public:
  DeviceBytes() = default;
  DeviceBytes(const DeviceBytes&) = delete;
  DeviceBytes& operator=(const DeviceBytes&) = delete;
  ~DeviceBytes() { release(); }

  [[nodiscard]] cudaError_t allocate(std::size_t size) {
    release();
    const cudaError_t status = cudaMalloc(&data_, size);
    if (status == cudaSuccess) size_ = size;
    return status;
  }
  [[nodiscard]] std::byte* data() { return static_cast<std::byte*>(data_); }
  [[nodiscard]] std::size_t size() const { return size_; }

 private:
  void release() {
    if (data_ != nullptr) cudaFree(data_);
    data_ = nullptr;
    size_ = 0;
  }

  void* data_ = nullptr;
  std::size_t size_ = 0;
};

}  // namespace HUBFRONT_RUNTIME
}  // namespace hubfront::cuda
