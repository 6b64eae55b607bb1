#include "errors.cuh"

#include "hubfront/error.hpp"

namespace hubfront::cuda {
inline namespace HUBFRONT_RUNTIME {
namespace {

std::string version_text(int version) {
  return std::to_string(version / 1000) + "." + std::to_string(version % 1000 / 10);
}

/// 0 if there is no driver.
int driver_version() {
  int version = 0;
  return cudaDriverGetVersion(&version) == cudaSuccess ? version : 0;
}

std::string driver_fault() {
  const int driver = driver_version();
  if (driver == 0) {
    return "no NVIDIA driver was found; install one that supports CUDA " + version_text(CUDART_VERSION) +
           " (in a container, pass the GPU in)";
  }
  return "the NVIDIA driver supports CUDA " + version_text(driver) +
         ", but this hubfront was built with CUDA " + version_text(CUDART_VERSION) +
         "; update the driver, or build hubfront with an older toolkit";
}

/// The driver is new enough to run this build's machine code, but has none for the card and cannot compile
/// more.
std::string ptx_fault() {
  return "this hubfront has only PTX for the card, from CUDA " + version_text(CUDART_VERSION) +
         ", and the NVIDIA driver can compile PTX only up to CUDA " + version_text(driver_version()) +
         "; update the driver, or build hubfront again with -DCMAKE_CUDA_ARCHITECTURES=native";
}

/// Whether an error leaves the device unusable for the rest of the process.
bool is_sticky(cudaError_t status) {
  return status == cudaErrorLaunchTimeout || status == cudaErrorLaunchFailure ||
         status == cudaErrorIllegalAddress || status == cudaErrorIllegalInstruction ||
         status == cudaErrorMisalignedAddress || status == cudaErrorHardwareStackError ||
         status == cudaErrorInvalidAddressSpace || status == cudaErrorInvalidPc ||
         status == cudaErrorECCUncorrectable;
}

std::string cause_and_cure(cudaError_t status) {
  switch (status) {
    case cudaErrorInsufficientDriver:
    case cudaErrorStubLibrary:
      return driver_fault();
    case cudaErrorUnsupportedPtxVersion:
      return ptx_fault();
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
      return "the display's watchdog stopped a kernel; close other programs that use the GPU, or choose one "
             "that drives no display with --device";
    default:
      return std::string(cudaGetErrorString(status)) + " (" + cudaGetErrorName(status) +
             "); run `hubfront selftest`, or use --backend cpu";
  }
}

}  // namespace

std::string explain(cudaError_t status) {
  return cause_and_cure(status) +
         (is_sticky(status) ? ". After this error, only a new process can use the GPU again" : "");
}

std::string dropped_architecture(int compute_capability) {
  constexpr int kOldest = CUDART_VERSION >= 13000 ? 75 : 50;
  if (compute_capability >= kOldest) return "";
  if (compute_capability < 50)
    return "no toolkit that can build hubfront supports so old a card; use --backend cpu";
  return "this hubfront was built with CUDA " + version_text(CUDART_VERSION) +
         ", which has dropped cards before sm_75; build it again with CUDA 12";
}

void check(cudaError_t status, const char* doing) {
  if (status != cudaSuccess)
    throw BackendError(std::string("CUDA failed while ") + doing + ": " + explain(status));
}

}  // namespace HUBFRONT_RUNTIME
}  // namespace hubfront::cuda
