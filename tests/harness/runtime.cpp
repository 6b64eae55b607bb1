#include "harness/runtime.hpp"

#include <sanitizer/asan_interface.h>

#include <algorithm>
#include <cstring>
#include <deque>
#include <list>
#include <map>
#include <vector>

#include "harness/grid.hpp"

namespace hubfront::harness {

struct StreamState {
  int device = 0;  ///< The one that was current when it was made. It takes work only while that is current.
  std::deque<std::function<void()>> work;
};

namespace {

constexpr unsigned kMostThreads = 1024;
constexpr unsigned kMostBlocks = 0x7fffffff;
constexpr std::size_t kMostSharedBytes = 48 << 10;
constexpr int kSharedBytesPerMultiprocessor = 64 << 10;
constexpr int kNoCarveOut = -1;

/// The blocks of one kind of memory, by address.
using Heap = std::map<const std::byte*, std::vector<std::byte>>;

struct Runtime {
  Machine machine;
  Counts counts;
  Heap device;
  Heap pinned;
  std::size_t device_bytes = 0;
  std::list<StreamState> streams;
  std::map<const void*, int> carve_outs;  ///< For each kernel that is loaded.
  Error lasting = cudaSuccess;
  std::string fault;
};

Runtime runtime;

/// Counts a call, and gives its error if it is to fail.
Error call() {
  if (runtime.counts.calls++ == runtime.machine.failing_call) {
    if (runtime.machine.failure == cudaErrorLaunchFailure ||
        runtime.machine.failure == cudaErrorLaunchTimeout)
      runtime.lasting = runtime.machine.failure;
    return runtime.machine.failure;
  }
  if (runtime.machine.driver_version / 1000 < CUDART_VERSION / 1000) return cudaErrorInsufficientDriver;
  return runtime.machine.devices == 0 ? cudaErrorNoDevice : runtime.lasting;
}

/// Makes a runtime call of some work, which is skipped if the call fails.
template <class Work>
Error attempt(const Work& work) {
  const Error status = call();
  return status == cudaSuccess ? work() : status;
}

/// Under ASan, the host cannot touch device memory but through the runtime.
template <class Work>
void with_device_memory(const Work& work) {
  for ([[maybe_unused]] const auto& [address, bytes] : runtime.device)
    ASAN_UNPOISON_MEMORY_REGION(address, bytes.size());
  work();
  for ([[maybe_unused]] const auto& [address, bytes] : runtime.device)
    ASAN_POISON_MEMORY_REGION(address, bytes.size());
}

void advance(StreamState& stream, std::size_t steps = -1) {
  with_device_memory([&] {
    for (; steps > 0 && !stream.work.empty(); --steps, stream.work.pop_front()) {
      if (runtime.lasting == cudaSuccess) stream.work.front()();
    }
  });
}

Error enqueue(cudaStream_t stream, std::function<void()> work) {
  if (stream == nullptr || stream->device != runtime.counts.device) return cudaErrorInvalidValue;
  stream->work.push_back(std::move(work));
  const auto busy = std::count_if(runtime.streams.begin(), runtime.streams.end(),
                                  [](const StreamState& any) { return !any.work.empty(); });
  runtime.counts.most_streams_busy = std::max<std::size_t>(runtime.counts.most_streams_busy, busy);
  return cudaSuccess;
}

bool holds(const Heap& heap, const void* first, std::size_t size) {
  const auto* start = static_cast<const std::byte*>(first);
  auto block = heap.upper_bound(start);
  if (block == heap.begin()) return false;
  --block;
  return start + size <= block->first + block->second.size();
}

Error allocate(Heap& heap, void** block, std::size_t size) {
  std::vector<std::byte> bytes(size, std::byte{kPoison});
  std::byte* address = bytes.data();
  heap[address] = std::move(bytes);
  *block = address;
  ++runtime.counts.allocations;
  ++runtime.counts.live_allocations;
  return cudaSuccess;
}

/// Freeing waits for the device, and gives the memory back even if the device has failed.
Error release(Heap& heap, void* block) {
  const Error status = call();
  ++runtime.counts.frees;
  for (StreamState& stream : runtime.streams) advance(stream);
  const auto found = heap.find(static_cast<const std::byte*>(block));
  if (found == heap.end()) return cudaErrorInvalidValue;
  if (&heap == &runtime.device) runtime.device_bytes -= found->second.size();
  ASAN_UNPOISON_MEMORY_REGION(block, found->second.size());
  heap.erase(found);
  --runtime.counts.live_allocations;
  return status;
}

bool valid_copy(void* to, const void* from, std::size_t size, cudaMemcpyKind kind, bool must_be_pinned) {
  const bool upload = kind == cudaMemcpyHostToDevice;
  ++(upload ? runtime.counts.uploads : runtime.counts.downloads);
  if (upload) runtime.counts.bytes_uploaded += size;
  return holds(runtime.device, upload ? to : from, size) &&
         (!must_be_pinned || holds(runtime.pinned, upload ? from : to, size));
}

}  // namespace

void reset(const Machine& machine) { runtime = {machine}; }
Counts counts() { return runtime.counts; }

const char* cudaGetErrorString(cudaError_t /*status*/) {
  return runtime.fault.empty() ? "emulated failure" : runtime.fault.c_str();
}
const char* cudaGetErrorName(cudaError_t status) {
  return status == cudaErrorLaunchFailure ? "cudaErrorLaunchFailure" : "cudaError";
}
cudaError_t cudaGetLastError() { return runtime.lasting; }

cudaError_t cudaDriverGetVersion(int* version) {
  *version = runtime.machine.driver_version;
  return cudaSuccess;
}

cudaError_t cudaGetDeviceCount(int* count) {
  return attempt([&] {
    *count = runtime.machine.devices;
    return cudaSuccess;
  });
}

cudaError_t cudaGetDeviceProperties(cudaDeviceProp* properties, int device) {
  return attempt([&] {
    *properties = {"Emulated GPU",
                   runtime.machine.memory,
                   runtime.machine.compute_capability / 10,
                   runtime.machine.compute_capability % 10,
                   1,
                   1};
    return device < runtime.machine.devices ? cudaSuccess : cudaErrorInvalidDevice;
  });
}

cudaError_t cudaDeviceGetAttribute(int* value, cudaDeviceAttr attribute, int /*device*/) {
  return attempt([&] {
    const std::map<cudaDeviceAttr, int> values{
        {cudaDevAttrClockRate, runtime.machine.kilohertz},
        {cudaDevAttrMultiProcessorCount, runtime.machine.multiprocessors},
        {cudaDevAttrMaxSharedMemoryPerMultiprocessor, kSharedBytesPerMultiprocessor},
        {cudaDevAttrReservedSharedMemoryPerBlock, 0}};
    *value = values.at(attribute);
    return cudaSuccess;
  });
}

cudaError_t cudaSetDevice(int device) {
  return attempt([&] {
    runtime.counts.device = device;
    runtime.counts.devices_started.insert(device);
    return device < runtime.machine.devices ? cudaSuccess : cudaErrorInvalidDevice;
  });
}

cudaError_t cudaFuncGetAttributes(cudaFuncAttributes* attributes, const void* kernel) {
  return attempt([&] {
    const Machine& machine = runtime.machine;
    if (machine.ptx_too_new) return cudaErrorUnsupportedPtxVersion;
    if (!machine.kernel_image) return cudaErrorNoKernelImageForDevice;
    *attributes = {machine.ptx_architecture > 0 ? machine.ptx_architecture : machine.compute_capability,
                   machine.compute_capability};
    runtime.carve_outs.try_emplace(kernel, kNoCarveOut);
    return cudaSuccess;
  });
}

cudaError_t cudaFuncSetAttribute(const void* kernel, cudaFuncAttribute /*attribute*/, int value) {
  return attempt([&] {
    if (value < kNoCarveOut || value > 100) return cudaErrorInvalidValue;
    runtime.carve_outs[kernel] = value;
    return cudaSuccess;
  });
}

cudaError_t cudaMemGetInfo(std::size_t* free, std::size_t* total) {
  return attempt([&] {
    *total = runtime.machine.memory;
    *free = *total - runtime.device_bytes;
    return cudaSuccess;
  });
}

cudaError_t cudaMalloc(void** block, std::size_t size) {
  return attempt([&] {
    if (runtime.device_bytes + size > runtime.machine.memory) return cudaErrorMemoryAllocation;
    runtime.device_bytes += size;
    with_device_memory([&] { allocate(runtime.device, block, size); });
    return cudaSuccess;
  });
}

cudaError_t cudaHostAlloc(void** block, std::size_t size, unsigned /*flags*/) {
  return attempt([&] { return allocate(runtime.pinned, block, size); });
}

cudaError_t cudaFree(void* block) { return release(runtime.device, block); }
cudaError_t cudaFreeHost(void* block) { return release(runtime.pinned, block); }

cudaError_t cudaMemcpy(void* to, const void* from, std::size_t size, cudaMemcpyKind kind) {
  if (!valid_copy(to, from, size, kind, false)) return cudaErrorInvalidValue;
  return attempt([&] {
    with_device_memory([&] { std::memcpy(to, from, size); });
    return cudaSuccess;
  });
}

cudaError_t cudaDeviceSynchronize() {
  return attempt([] {
    for (StreamState& stream : runtime.streams) advance(stream);
    return runtime.lasting;
  });
}

cudaError_t cudaMemcpyAsync(void* to, const void* from, std::size_t size, cudaMemcpyKind kind,
                            cudaStream_t stream) {
  return attempt([&] {
    if (!valid_copy(to, from, size, kind, true)) return cudaErrorInvalidValue;
    return enqueue(stream, [=] { std::memcpy(to, from, size); });
  });
}

cudaError_t cudaStreamCreateWithFlags(cudaStream_t* stream, unsigned /*flags*/) {
  return attempt([&] {
    *stream = &runtime.streams.emplace_back();
    (*stream)->device = runtime.counts.device;
    ++runtime.counts.allocations;
    ++runtime.counts.live_allocations;
    return cudaSuccess;
  });
}

cudaError_t cudaStreamDestroy(cudaStream_t stream) {
  const Error status = call();
  advance(*stream);
  runtime.counts.live_allocations -=
      runtime.streams.remove_if([&](const StreamState& any) { return &any == stream; });
  return status;
}

cudaError_t cudaStreamQuery(cudaStream_t stream) {
  return attempt([&] {
    ++runtime.counts.polls;
    if (stream->work.empty()) return cudaSuccess;
    advance(*stream, 1);
    return cudaErrorNotReady;
  });
}

cudaError_t cudaStreamSynchronize(cudaStream_t stream) {
  return attempt([&] {
    ++runtime.counts.waits;
    advance(*stream);
    return runtime.lasting;
  });
}

cudaError_t enqueue_grid(const void* kernel, unsigned blocks, unsigned threads, std::size_t shared_bytes,
                         cudaStream_t stream, std::function<void()> call_kernel) {
  return attempt([&] {
    if (!runtime.machine.kernel_image) return cudaErrorNoKernelImageForDevice;
    if (blocks == 0 || blocks > kMostBlocks || threads == 0 || threads > kMostThreads)
      return cudaErrorInvalidConfiguration;
    if (shared_bytes > kMostSharedBytes) return cudaErrorInvalidValue;
    const auto [loaded, was_unloaded] = runtime.carve_outs.try_emplace(kernel, kNoCarveOut);
    runtime.counts.lazy_loads += was_unloaded ? 1 : 0;
    runtime.counts.carve_outs.insert(loaded->second);
    const std::uint64_t seed = runtime.machine.seed + runtime.counts.launches++;
    return enqueue(stream, [=, body = std::move(call_kernel)] {
      const GridResult result = run_grid(blocks, threads, shared_bytes, runtime.machine.order, seed, body);
      runtime.fault = result.fault;
      runtime.counts.longest_launch = std::max(runtime.counts.longest_launch, result.most_barriers);
      if (!runtime.fault.empty()) runtime.lasting = cudaErrorLaunchFailure;
    });
  });
}

}  // namespace hubfront::harness
