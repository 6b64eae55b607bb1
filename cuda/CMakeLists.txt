file(GLOB cuda_sources CONFIGURE_DEPENDS *.cu)
add_library(hubfront_cuda OBJECT ${cuda_sources})
target_include_directories(hubfront_cuda PRIVATE thin ${PROJECT_SOURCE_DIR}/include ${PROJECT_SOURCE_DIR}/src)
string(REPLACE ";" " " architectures "${CMAKE_CUDA_ARCHITECTURES}")
target_compile_definitions(hubfront_cuda PRIVATE
  HUBFRONT_CUDA_BUILD="CUDA ${CUDAToolkit_VERSION_MAJOR}.${CUDAToolkit_VERSION_MINOR} for architectures ${architectures}")
# CMake learned nvcc's flag for C++20 in 3.25.2.
if(CMAKE_VERSION VERSION_LESS 3.25.2)
  set_property(TARGET hubfront_cuda PROPERTY CXX_STANDARD)
  target_compile_options(hubfront_cuda PRIVATE -std=c++20)
else()
  target_compile_features(hubfront_cuda PRIVATE cuda_std_20)
endif()
# A fused multiply-add rounds once where the CPU rounds twice.
target_compile_options(hubfront_cuda PRIVATE --fmad=false -Xcompiler=-ffp-contract=off,-Wall,-Wextra,-fvisibility=hidden)
if(HUBFRONT_WERROR)
  target_compile_options(hubfront_cuda PRIVATE --Werror=all-warnings)
endif()

# The runtime is linked statically and loads the driver on first use, so the program starts without one.
target_sources(hubfront PRIVATE $<TARGET_OBJECTS:hubfront_cuda>)
target_link_libraries(hubfront PRIVATE CUDA::cudart_static)
