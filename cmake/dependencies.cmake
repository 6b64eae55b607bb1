# Finds what hubfront is built with. The libraries that it can also fetch are in libraries/.
find_package(OpenMP REQUIRED COMPONENTS CXX)

# pip hands on the environment, so that is the usual way to name the folder.
if(NOT HUBFRONT_SOURCES)
  set(HUBFRONT_SOURCES "$ENV{HUBFRONT_SOURCES}")
endif()
if(HUBFRONT_SOURCES)
  get_filename_component(HUBFRONT_SOURCES "${HUBFRONT_SOURCES}" ABSOLUTE)
endif()
add_subdirectory(cmake/libraries)

if(HUBFRONT_PROGRAM AND HUBFRONT_MPI)
  set(MPI_CXX_SKIP_MPICXX ON)
  find_package(MPI QUIET COMPONENTS CXX)
endif()

# The tests take their libraries from the system alone. Unless they are asked for, they are built where those are.
if(HUBFRONT_PROGRAM AND (BUILD_TESTING OR NOT DEFINED BUILD_TESTING))
  find_package(GTest CONFIG QUIET)
  find_package(Boost 1.74 CONFIG QUIET COMPONENTS context)
  find_library(RAPIDCHECK_LIBRARY rapidcheck)
  if(TARGET GTest::gmock AND Boost_FOUND AND RAPIDCHECK_LIBRARY)
    set(BUILD_TESTING ON)
  elseif(BUILD_TESTING)
    message(FATAL_ERROR "The tests need GoogleTest with GoogleMock, Boost.Context and RapidCheck. On Debian and "
                        "Ubuntu, `scripts/setup test` installs them, given root.")
  else()
    message(STATUS "hubfront: the tests are left out, for want of GoogleMock, Boost.Context or RapidCheck")
  endif()
endif()
