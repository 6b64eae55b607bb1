// The CUDA back end as the rest of the program sees it: the devices, and an evaluator on one of them.
#include <algorithm>
#include <deque>
#include <memory>

#include "channel.cuh"
#include "device_problem.cuh"
#include "evaluator/gpu.hpp"
#include "hubfront/error.hpp"
#include "kernel_setup.cuh"
#include "model/flags.hpp"

namespace hubfront::cuda {
inline namespace HUBFRONT_RUNTIME {
namespace {

std::string hardware_of(const GpuDevice& device) {
  return device.name + ", sm_" + std::to_string(device.compute_capability);
}

/// Each batch under way has a channel, so that copies and kernels of several overlap.
class CudaEvaluator final : public Evaluator {
 public:
  CudaEvaluator(const Problem& problem, int device, GpuDevice started, const Card& card)
      : device_(device), started_(std::move(started)), card_(card), problem_(problem.view()) {
    if (has_search_tables(problem_.view()))
      set_carve_out(problem_.view(), card_, kResidentWarps * card_.multiprocessors);
  }

  /// Another thread may destroy it, and would otherwise start device 0 to free the memory.
  ~CudaEvaluator() override { cudaSetDevice(device_); }

  void reserve(const ExpectedWalks& expected) override {
    check(cudaSetDevice(device_), "choosing the device");
    while (std::ssize(idle_) < expected.batches) add_channel();
    for (const auto& channel : idle_) channel->reserve(expected.per_batch, expected.archive_capacity);
    // The batches share the walks, so together they have at most about twice as many as the largest can.
    set_carve_out(problem_.view(), card_, 2 * expected.per_batch);
  }

  void submit(Batch batch) override {
    check(cudaSetDevice(device_), "choosing the device");  // The caller may be another thread by now.
    if (idle_.empty()) add_channel();
    busy_.push_back({batch, std::move(idle_.front())});
    idle_.pop_front();
    std::visit([this](auto* work) { busy_.back().channel->send(*work); }, batch);
  }

  void collect(Batch batch) override {
    check(cudaSetDevice(device_), "choosing the device");
    const auto busy = std::ranges::find(busy_, batch, &Busy::batch);
    std::visit([&](auto* work) { busy->channel->receive(*work); }, batch);
    idle_.push_back(std::move(busy->channel));
    busy_.erase(busy);
  }

  [[nodiscard]] std::string name() const override { return "cuda"; }
  [[nodiscard]] std::string hardware() const override { return hardware_of(started_); }
  [[nodiscard]] std::string start_note() const override { return started_.note; }
  [[nodiscard]] int concurrency() const override { return kUncrowdedWalks * card_.multiprocessors; }

 private:
  struct Busy {
    Batch batch;
    std::unique_ptr<Channel> channel;
  };

  void add_channel() {
    idle_.push_back(std::make_unique<Channel>(problem_.view(), card_, stop_stream_.get()));
  }

  int device_;
  GpuDevice started_;
  Card card_;
  DeviceProblem problem_;
  Stream stop_stream_;
  std::deque<std::unique_ptr<Channel>> idle_;
  std::deque<Busy> busy_;
};

Card measure_card(int index) {
  const auto ask = [&](cudaDeviceAttr attribute) {
    int value = 0;
    check(cudaDeviceGetAttribute(&value, attribute, index), "asking for the size of the card");
    return value;
  };
  const int kilohertz = ask(cudaDevAttrClockRate);
  return {ask(cudaDevAttrMultiProcessorCount), kilohertz > 0 ? 1e3 * kilohertz : 1e9,
          static_cast<std::size_t>(ask(cudaDevAttrMaxSharedMemoryPerMultiprocessor)),
          static_cast<std::size_t>(ask(cudaDevAttrReservedSharedMemoryPerBlock))};
}

std::string compilation_note(int ptx_architecture, int card_architecture) {
  const std::string card = std::to_string(card_architecture);
  return "this hubfront has no machine code for sm_" + card +
         ", so the driver compiled the kernels from PTX for sm_" + std::to_string(ptx_architecture) +
         ", or took them from its cache. Build with -DCMAKE_CUDA_ARCHITECTURES=" + card +
         " to save that time";
}

/// Makes the device current and loads the kernels, which shows whether it can run them.
GpuDevice start_device(int index) {
  cudaGetLastError();  // An earlier failure was reported when it happened; no launch should inherit it.
  cudaDeviceProp properties{};
  cudaError_t status = cudaGetDeviceProperties(&properties, index);
  GpuDevice device{properties.name, properties.major * 10 + properties.minor, properties.totalGlobalMem, ""};
  if (status == cudaSuccess) device.fault = dropped_architecture(device.compute_capability);
  if (!device.fault.empty()) return device;
  if (status == cudaSuccess) status = cudaSetDevice(index);
  if (status == cudaSuccess) {
    const LoadedKernels loaded = load_kernels();
    status = loaded.status;
    if (loaded.compiled_from)
      device.note = compilation_note(*loaded.compiled_from, device.compute_capability);
  }
  if (status != cudaSuccess) {
    device.fault = explain(status);
  } else if (properties.unifiedAddressing == 0 || properties.canMapHostMemory == 0) {
    device.fault = std::string("it cannot address pinned host memory; use ") + flags::kBackend + " cpu";
  }
  return device;
}

/// Returns 0 and sets `fault` if there is none.
int count_devices(std::string& fault) {
  int count = 0;
  const cudaError_t status = cudaGetDeviceCount(&count);
  if (status == cudaSuccess && count > 0) return count;
  fault = explain(status == cudaSuccess ? cudaErrorNoDevice : status);
  return 0;
}

class CudaGpu final : public Gpu {
 public:
  [[nodiscard]] std::string build() const override { return HUBFRONT_CUDA_BUILD; }

  [[nodiscard]] std::string absence() const override {
    std::string fault;
    count_devices(fault);
    return fault;
  }

  [[nodiscard]] int device_count() const override {
    std::string fault;
    return count_devices(fault);
  }

  [[nodiscard]] GpuDevice start(int index) const override {
    std::string fault;
    const int count = count_devices(fault);
    if (count == 0) throw BackendError(fault);
    if (index < 0 || index >= count) {
      throw BackendError("there is no CUDA device " + std::to_string(index) + "; the visible ones are 0 to " +
                         std::to_string(count - 1) + " (see `hubfront info` and CUDA_VISIBLE_DEVICES)");
    }
    return start_device(index);
  }

  [[nodiscard]] std::unique_ptr<Evaluator> open(const Problem& problem, int index) const override {
    const GpuDevice device = start(index);
    if (!device.fault.empty())
      throw BackendError("CUDA device " + std::to_string(index) + " (" + hardware_of(device) +
                         ") cannot be used: " + device.fault);
    return std::make_unique<CudaEvaluator>(problem, index, device, measure_card(index));
  }
};

}  // namespace
}  // namespace HUBFRONT_RUNTIME
}  // namespace hubfront::cuda

const hubfront::Gpu& hubfront::HUBFRONT_GPU_FUNCTION() {
  static const cuda::CudaGpu gpu;
  return gpu;
}
