// Owners of a stream, of device memory and of pinned host memory.
#pragma once

#include <launch.cuh>

#include "errors.cuh"

namespace hubfront::cuda {
inline namespace HUBFRONT_RUNTIME {

// Their destructors ignore errors: those come from a device that has failed, which was reported when it did.

class Stream {
 public:
  Stream() { check(cudaStreamCreateWithFlags(&stream_, cudaStreamNonBlocking), "creating a stream"); }
  Stream(const Stream&) = delete;
  Stream& operator=(const Stream&) = delete;
  ~Stream() {
    cudaStreamSynchronize(stream_);  // Its work may still use buffers that are freed next.
    cudaStreamDestroy(stream_);
  }
  [[nodiscard]] cudaStream_t get() const { return stream_; }

 private:
  cudaStream_t stream_ = nullptr;
};

class DeviceBytes {
 public:
  DeviceBytes() = default;
  DeviceBytes(const DeviceBytes&) = delete;
  DeviceBytes& operator=(const DeviceBytes&) = delete;
  ~DeviceBytes() { release(); }

  /// Drops the old content, and leaves the new unset. It waits for the device, so it is for set-up and growth
  /// only.
  [[nodiscard]] cudaError_t allocate(std::size_t size) {
    release();
    const cudaError_t status = cudaMalloc(&data_, size);
    if (status == cudaSuccess) {
      size_ = size;
    } else {
      data_ = nullptr;
      cudaGetLastError();  // Or the next launch would report it again.
    }
    return status;
  }
  [[nodiscard]] std::byte* data() const { return static_cast<std::byte*>(data_); }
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

/// With unified addressing, which every supported system has, kernels can use these addresses too.
class PinnedBytes {
 public:
  PinnedBytes() = default;
  PinnedBytes(const PinnedBytes&) = delete;
  PinnedBytes& operator=(const PinnedBytes&) = delete;
  ~PinnedBytes() {
    if (data_ != nullptr) cudaFreeHost(data_);
  }

  /// Grows to twice what is asked, so that batches of about one size allocate once. Growing drops the
  /// content.
  void reserve(std::size_t size) {
    if (size <= size_) return;
    void* old = data_;
    data_ = nullptr;
    size_ = 0;
    if (old != nullptr) check(cudaFreeHost(old), "freeing pinned memory");
    check(cudaHostAlloc(&data_, 2 * size, cudaHostAllocMapped), "allocating pinned memory");
    size_ = 2 * size;
  }
  [[nodiscard]] std::byte* data() const { return static_cast<std::byte*>(data_); }

 private:
  void* data_ = nullptr;
  std::size_t size_ = 0;
};

}  // namespace HUBFRONT_RUNTIME
}  // namespace hubfront::cuda
