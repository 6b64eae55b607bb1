#include "errors.cuh"

#include "hubfront/error.hpp"
#include "model/flags.hpp"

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

/// cudaErrorContained, which toolkits before CUDA 12.8 do not name.
constexpr int kContained = 226;

/// Whether an error leaves the device unusable for the rest of the process.
bool is_sticky(cudaError_t status) {
  return status == cudaErrorLaunchTimeout || status == cudaErrorLaunchFailure ||
         status == cudaErrorIllegalAddress || status == cudaErrorIllegalInstruction ||
         status == cudaErrorMisalignedAddress || status == cudaErrorHardwareStackError ||
         status == cudaErrorInvalidAddressSpace || status == cudaErrorInvalidPc ||
         status == cudaErrorECCUncorrectable || status == cudaErrorAssert ||
         status == cudaErrorMpsClientTerminated || status == kContained;
}

std::string cause_and_cure(cudaError_t status) {
  if (status == kContained) {
    return std::string(
               "the GPU reported a fault of its hardware or of an NVLink (error 226); look for Xid lines in "
               "the kernel's log, and choose another card with ") +
           flags::kDevice;
  }
  switch (status) {
    case cudaErrorInsufficientDriver:
    case cudaErrorStubLibrary:
      return driver_fault();
    case cudaErrorUnsupportedPtxVersion:
      return ptx_fault();
    case cudaErrorSystemDriverMismatch:
      return "the NVIDIA driver's library and kernel module differ in version; restart the machine";
    case cudaErrorSystemNotReady:
      return "the machine is not ready for CUDA (error 802). With an NVSwitch, as in a DGX or HGX, the "
             "service nvidia-fabricmanager must be running, in the driver's version; start it, or wait until "
             "it is up";
    case cudaErrorCompatNotSupportedOnDevice:
      return "CUDA's forward-compatibility library was loaded, and it does not support this card (error "
             "804); take its folder, usually /usr/local/cuda/compat, off the library path, or update the "
             "driver";
    case cudaErrorInitializationError:
      return "the NVIDIA driver could not be started. A process that is forked after its parent has used the "
             "GPU cannot use it; start workers with Python's method `spawn`. Otherwise check nvidia-smi";
    case cudaErrorJitCompilerNotFound:
    case cudaErrorJitCompilationDisabled:
      return "this hubfront has only PTX for the card, and the driver's compiler for that is missing or "
             "switched off; build hubfront again with -DCMAKE_CUDA_ARCHITECTURES=native";
    case cudaErrorNoDevice:
      return "no CUDA device is visible; check nvidia-smi and CUDA_VISIBLE_DEVICES";
    case cudaErrorNoKernelImageForDevice:
    case cudaErrorInvalidDeviceFunction:
      return "this hubfront has no kernel image for the card; build it again with "
             "-DCMAKE_CUDA_ARCHITECTURES=native";
    case cudaErrorMemoryAllocation:
      return std::string(
                 "out of memory on the GPU or for its pinned buffers; close other programs that use it, "
                 "choose another with ") +
             flags::kDevice + ", or use " + flags::kBackend + " cpu";
    case cudaErrorDevicesUnavailable:
      return std::string("the GPU is held by another program; wait for that, or choose another with ") +
             flags::kDevice;
    case cudaErrorLaunchTimeout:
      return std::string(
                 "the display's watchdog stopped a kernel; close other programs that use the GPU, or choose "
                 "one that drives no display with ") +
             flags::kDevice;
    default:
      return std::string(cudaGetErrorString(status)) + " (" + cudaGetErrorName(status) +
             std::string("); run `hubfront selftest`, or use ") + flags::kBackend + " cpu";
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
    return std::string("no toolkit that can build hubfront supports so old a card; use ") + flags::kBackend +
           " cpu";
  return "this hubfront was built with CUDA " + version_text(CUDART_VERSION) +
         ", which has dropped cards before sm_75; build it again with CUDA 12";
}

void check(cudaError_t status, const char* doing) {
  if (status != cudaSuccess)
    throw BackendError(std::string("CUDA failed while ") + doing + ": " + explain(status));
}

}  // namespace HUBFRONT_RUNTIME
}  // namespace hubfront::cuda
