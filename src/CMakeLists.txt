configure_file(${PROJECT_SOURCE_DIR}/cmake/version.hpp.in ${PROJECT_BINARY_DIR}/include/hubfront/version.hpp)

# Include paths and libraries for code that sees the internal headers.
add_library(hubfront_internal INTERFACE)
target_include_directories(hubfront_internal INTERFACE
  ${PROJECT_SOURCE_DIR}/include ${PROJECT_BINARY_DIR}/include ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(hubfront_internal INTERFACE library::fmt library::json library::random123)

# The library behind include/hubfront.
add_library(hubfront STATIC)
add_library(hubfront::hubfront ALIAS hubfront)
hubfront_add_folders(hubfront model engine/tables cpu search search/editing search/gviwo search/regions search/outline
  baselines/operators baselines/paper baselines/rivals baselines/exact analysis agreement api io)
set_source_files_properties(cpu/vector_code.cpp cpu/walks.cpp cpu/walks_avx2.cpp cpu/seeds.cpp cpu/seeds_avx2.cpp
                            cpu/rebuilds.cpp cpu/rebuilds_avx2.cpp
                            PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  # They are optimised in every build type, because they rely on inlining. Their long chains of dependent loads
  # run a few per cent faster if GCC interleaves them before it allocates registers.
  set_source_files_properties(cpu/walks_avx2.cpp cpu/seeds_avx2.cpp cpu/rebuilds_avx2.cpp PROPERTIES COMPILE_OPTIONS "-O3;-mavx2;-mbmi;-mbmi2;-mpopcnt;$<$<CXX_COMPILER_ID:GNU>:-fschedule-insns;-fsched-pressure>")
endif()
if(HUBFRONT_SANITIZE MATCHES "address")
  # This one check marks each of the thousands of vector temporaries in a walk, which makes a search 20 times slower.
  # The harness runs the same kernels with it.
  set_property(SOURCE cpu/walks.cpp cpu/walks_avx2.cpp APPEND PROPERTY COMPILE_OPTIONS -fno-sanitize-address-use-after-scope)
endif()
target_sources(hubfront PRIVATE evaluator/batch_bytes.cpp evaluator/batch_parts.cpp evaluator/nvidia_cards.cpp evaluator/pool.cpp
               evaluator/remote.cpp ${HUBFRONT_LIBRARY_OBJECTS})
if(NOT HUBFRONT_HAS_CUDA)
  target_sources(hubfront PRIVATE evaluator/no_gpu.cpp)
endif()
target_compile_features(hubfront PUBLIC cxx_std_20)
target_include_directories(hubfront PUBLIC
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include> $<BUILD_INTERFACE:${PROJECT_BINARY_DIR}/include>
  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(hubfront PRIVATE OpenMP::OpenMP_CXX "$<BUILD_INTERFACE:hubfront_internal;library::highway;library::nanoflann;library::simdjson;library::utf8proc>"
                      "$<INSTALL_INTERFACE:${HUBFRONT_INSTALLED_NEEDS}>")
if(NOT HUBFRONT_PROGRAM AND NOT HUBFRONT_PYTHON)
  return()
endif()

# The importer, the reports and the studies, which the program and the Python module share. These and the commands compile much faster
# below -O3, and only the importer has loops over large inputs.
add_library(hubfront_planning STATIC)
hubfront_add_folders(hubfront_planning import report study)
target_compile_options(hubfront_planning PRIVATE $<$<CONFIG:Release>:-O2>)
target_link_libraries(hubfront_planning PUBLIC hubfront hubfront_internal PRIVATE library::boost_math library::expat library::libcsv library::libxlsxwriter library::libzip)

include(${PROJECT_SOURCE_DIR}/cmake/embed.cmake)
set(embedded geography.txt=${CMAKE_CURRENT_SOURCE_DIR}/report/geography.txt)
foreach(name page.html page.css common.js design.js axes.js plots.js ground.js network.js tables.js card.js comparisons.js findings.js main.js)
  list(APPEND embedded ${name}=${CMAKE_CURRENT_SOURCE_DIR}/report/page/${name})
endforeach()
foreach(name iran-37.json tiny.json)
  list(APPEND embedded ${name}=${PROJECT_SOURCE_DIR}/instances/${name})
endforeach()
hubfront_embed(hubfront_planning ${embedded})

if(HUBFRONT_PROGRAM)
  add_library(hubfront_commands STATIC)
  hubfront_add_folders(hubfront_commands cli)
  target_compile_options(hubfront_commands PRIVATE $<$<CONFIG:Release>:-O1>)
  target_link_libraries(hubfront_commands PUBLIC hubfront_planning PRIVATE library::cli11)
  if(HUBFRONT_MPI AND MPI_CXX_FOUND)
    set_source_files_properties(cli/mpi_ranks.cpp PROPERTIES COMPILE_DEFINITIONS HUBFRONT_HAS_MPI)
    target_link_libraries(hubfront_commands PRIVATE MPI::MPI_CXX)
  endif()

  add_executable(hubfront_program cli/main.cpp)
  set_target_properties(hubfront_program PROPERTIES OUTPUT_NAME hubfront RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
  target_link_libraries(hubfront_program PRIVATE hubfront_commands)
endif()
if(HUBFRONT_PYTHON)
  add_subdirectory(python)
endif()
