#include "errors.cuh"

#include "hubfront/error.hpp"

namespace hubfront::cuda {
inline namespace HUBFRONT_RUNTIME {
namespace {

std::string version_text(int version) {
  return std::to_string(version / 1000) + "." + std::to_string(version % 1000 / 10);
}

std::string driver_fault() {
  int driver = 0;
  if (cudaDriverGetVersion(&driver) != cudaSuccess || driver == 0) {
    return "no NVIDIA driver was found; install one that supports CUDA " + version_text(CUDART_VERSION) +
           " (in a container, pass the GPU in)";
  }
  return "the NVIDIA driver supports CUDA " + version_text(driver) +
         ", but this hubfront was built with CUDA " + version_text(CUDART_VERSION) +
         "; update the driver, or build hubfront with an older toolkit";
}

}  // namespace

std::string explain(cudaError_t status) {
  switch (status) {
    case cudaErrorInsufficientDriver:
    case cudaErrorStubLibrary:
    case cudaErrorUnsupportedPtxVersion:
      return driver_fault();
    case cudaErrorSystemDriverMismatch:
      return "the NVIDIA driver's library and kernel module differ in version; restart the machine";
    case cudaErrorNoDevice:
      return "no CUDA device is visible; check nvidia-smi and CUDA_VISIBLE_DEVICES";
    case cudaErrorNoKernelImageForDevice:
    case cudaErrorInvalidDeviceFunction:
      return "this hubfront has no kernel image for the card; build it again with "
             "-DCMAKE_CUDA_ARCHITECTURES=native";
    case cudaErrorMemoryAllocation:
      return "out of memory on the GPU or for its pinned buffers; close other programs that use it, choose "
             "another with --device, or use --backend cpu";
    case cudaErrorDevicesUnavailable:
      return "the GPU is held by another program; wait for that, or choose another with --device";
    case cudaErrorLaunchTimeout:
      return "the display's watchdog stopped a kernel; use a GPU that drives no display, or lower --option "
             "vns_effort";
    default:
      return std::string(cudaGetErrorString(status)) + " (" + cudaGetErrorName(status) +
             "); run `hubfront selftest`, or use --backend cpu";
  }
}

void check(cudaError_t status, const char* doing) {
  if (status != cudaSuccess)
    throw BackendError(std::string("CUDA failed while ") + doing + ": " + explain(status));
}

}  // namespace HUBFRONT_RUNTIME
}  // namespace hubfront::cuda
