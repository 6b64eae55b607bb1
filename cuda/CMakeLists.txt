file(GLOB cuda_sources CONFIGURE_DEPENDS *.cu)
add_library(hubfront_cuda OBJECT ${cuda_sources})
target_include_directories(hubfront_cuda PRIVATE thin ${PROJECT_SOURCE_DIR}/include ${PROJECT_SOURCE_DIR}/src)
string(REPLACE ";" " " architectures "${CMAKE_CUDA_ARCHITECTURES}")
target_compile_definitions(hubfront_cuda PRIVATE
  HUBFRONT_CUDA_BUILD="CUDA ${CUDAToolkit_VERSION_MAJOR}.${CUDAToolkit_VERSION_MINOR} for architectures ${architectures}")
set_target_properties(hubfront_cuda PROPERTIES CUDA_STANDARD 20 CUDA_STANDARD_REQUIRED ON CUDA_EXTENSIONS OFF UNITY_BUILD OFF)
# A fused multiply-add rounds once where the CPU rounds twice.
target_compile_options(hubfront_cuda PRIVATE --fmad=false -Xcompiler=-ffp-contract=off,-Wall,-Wextra,-Wno-missing-field-initializers,-fvisibility=hidden)
# Some drivers of CUDA 12 cannot unpack this mode, and all of CUDA 13 can.
if(HUBFRONT_BUNDLE AND CUDAToolkit_VERSION_MAJOR GREATER_EQUAL 13)
  target_compile_options(hubfront_cuda PRIVATE --compress-mode=size)
endif()
if(HUBFRONT_WERROR)
  target_compile_options(hubfront_cuda PRIVATE --Werror=all-warnings)
endif()

# The runtime is linked statically and loads the driver on first use, so the program starts without one.
target_sources(hubfront PRIVATE $<TARGET_OBJECTS:hubfront_cuda>)
target_link_libraries(hubfront PRIVATE CUDA::cudart_static)
