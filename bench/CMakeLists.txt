find_package(benchmark REQUIRED)
find_package(Pagmo REQUIRED CONFIG)

# Both sides of each comparison are compiled with the flags of the library.
foreach(name throughput curve pagmo_nsga2)
  add_executable(bench_${name} ${name}.cpp)
  set_target_properties(bench_${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
  target_link_libraries(bench_${name} PRIVATE hubfront_commands)
endforeach()
target_link_libraries(bench_throughput PRIVATE benchmark::benchmark library::highway)
target_link_libraries(bench_pagmo_nsga2 PRIVATE Pagmo::pagmo)
