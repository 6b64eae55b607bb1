configure_file(${PROJECT_SOURCE_DIR}/cmake/version.hpp.in ${PROJECT_BINARY_DIR}/include/hubfront/version.hpp)

# Include paths and libraries for code that sees the internal headers.
add_library(hubfront_internal INTERFACE)
target_include_directories(hubfront_internal INTERFACE
  ${PROJECT_SOURCE_DIR}/include ${PROJECT_BINARY_DIR}/include ${CMAKE_CURRENT_SOURCE_DIR})
target_include_directories(hubfront_internal SYSTEM INTERFACE ${RANDOM123_INCLUDE_DIR})
target_link_libraries(hubfront_internal INTERFACE fmt::fmt nlohmann_json::nlohmann_json)

# The library behind include/hubfront.
file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS
  model/*.cpp kernels/*.cpp cpu/*.cpp search/*.cpp analysis/*.cpp api/*.cpp io/*.cpp)
add_library(hubfront STATIC ${library_sources})
add_library(hubfront::hubfront ALIAS hubfront)
if(NOT HUBFRONT_HAS_CUDA)
  target_sources(hubfront PRIVATE evaluator/no_gpu.cpp)
endif()
target_compile_features(hubfront PUBLIC cxx_std_20)
target_include_directories(hubfront PUBLIC
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include> $<BUILD_INTERFACE:${PROJECT_BINARY_DIR}/include>
  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(hubfront PRIVATE $<BUILD_INTERFACE:hubfront_internal> fmt::fmt hwy::hwy PkgConfig::utf8proc OpenMP::OpenMP_CXX)

# The commands, and all that only they use.
file(GLOB_RECURSE command_sources CONFIGURE_DEPENDS study/*.cpp report/*.cpp cli/*.cpp)
list(FILTER command_sources EXCLUDE REGEX "cli/main.cpp$")
add_library(hubfront_commands STATIC ${command_sources})
target_link_libraries(hubfront_commands PUBLIC hubfront hubfront_internal PRIVATE CLI11::CLI11)

add_executable(hubfront_program cli/main.cpp)
set_target_properties(hubfront_program PROPERTIES OUTPUT_NAME hubfront RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
target_link_libraries(hubfront_program PRIVATE hubfront_commands)

# The commands' own code is not hot, and compiles much faster like this.
target_compile_options(hubfront_commands PRIVATE $<$<CONFIG:Release>:-O1>)
