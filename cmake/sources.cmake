# The pinned source of each library, and how to get it. `cmake -DFOLDER=PATH -P cmake/sources.cmake` downloads
# them all, for a machine without a network.
cmake_minimum_required(VERSION 3.22)
if(POLICY CMP0135)
  cmake_policy(SET CMP0135 NEW)  # Unpacked files get the current time, so that a new pin rebuilds what uses them.
endif()
include(FetchContent)

macro(hubfront_pin name archive url sha256)
  list(APPEND HUBFRONT_PINNED ${name})
  set(HUBFRONT_${name}_ARCHIVE ${archive})
  set(HUBFRONT_${name}_URL ${url})
  set(HUBFRONT_${name}_SHA256 ${sha256})
endmacro()

hubfront_pin(boost_math boost-math-1.83.0.tar.gz https://github.com/boostorg/math/archive/refs/tags/boost-1.83.0.tar.gz
             53e5f7539a66899fe0fca3080405cbd5f7959da5394ec13664746741aece1705)
hubfront_pin(cli11 cli11-2.4.2.tar.gz https://github.com/CLIUtils/CLI11/archive/v2.4.2.tar.gz
             f2d893a65c3b1324c50d4e682c0cdc021dd0477ae2c048544f39eed6654b699a)
hubfront_pin(expat expat-2.8.3.tar.gz https://github.com/libexpat/libexpat/archive/refs/tags/R_2_8_3.tar.gz
             533659a16e0184035a99fd8e783f1ad61a887a7bf8586a8681740b9d7ed42389)
hubfront_pin(fmt fmt-11.2.0.tar.gz https://github.com/fmtlib/fmt/archive/11.2.0.tar.gz
             bc23066d87ab3168f27cef3e97d545fa63314f5c79df5ea444d41d56f962c6af)
hubfront_pin(highway highway-1.2.0.tar.gz https://github.com/google/highway/archive/refs/tags/1.2.0.tar.gz
             7e0be78b8318e8bdbf6fa545d2ecb4c90f947df03f7aadc42c1967f019e63343)
hubfront_pin(json json-3.11.3.tar.gz https://github.com/nlohmann/json/archive/v3.11.3.tar.gz
             0d8ef5af7f9794e3263480193c491549b2ba6cc74bb018906202ada498a79406)
hubfront_pin(libcsv libcsv-3.0.3.tar.gz https://downloads.sourceforge.net/project/libcsv/libcsv/libcsv-3.0.3/libcsv-3.0.3.tar.gz
             d9c0431cb803ceb9896ce74f683e6e5a0954e96ae1d9e4028d6e0f967bebd7e4)
hubfront_pin(libxlsxwriter libxlsxwriter-1.2.3.tar.gz https://github.com/jmcnamara/libxlsxwriter/archive/refs/tags/v1.2.3.tar.gz
             63f070c19c97ce4d5dfcbc1fa8cc5237d4c9decf39341a31188dbdceef93b542)
hubfront_pin(libzip libzip-1.11.3.tar.xz https://libzip.org/download/libzip-1.11.3.tar.xz
             9509d878ba788271c8b5abca9cfde1720f075335686237b7e9a9e7210fe67c1b)
hubfront_pin(nanoflann nanoflann-1.6.1.tar.gz https://github.com/jlblancoc/nanoflann/archive/v1.6.1.tar.gz
             e258d6fd6ad18e1809fa9c081553e78036fd6e7b418d3762875c2c5a015dd431)
hubfront_pin(random123 random123-1.14.0.tar.gz https://github.com/DEShawResearch/random123/archive/refs/tags/v1.14.0.tar.gz
             effafd8656b18030b2a5b995cd3650c51a7c45052e6e1c21e48b9fa7a59d926e)
hubfront_pin(simdjson simdjson-3.12.3.tar.gz https://github.com/simdjson/simdjson/archive/refs/tags/v3.12.3.tar.gz
             d0af071f2f4187d8b26b556e83ef832b634bd5feb4e2f537b9dabbd334d4e334)
hubfront_pin(utf8proc utf8proc-2.9.0.tar.gz https://github.com/JuliaStrings/utf8proc/archive/v2.9.0.tar.gz
             18c1626e9fc5a2e192311e36b3010bfc698078f692888940f1fa150547abb0c1)
hubfront_pin(zlib zlib-1.3.1.tar.gz https://github.com/madler/zlib/releases/download/v1.3.1/zlib-1.3.1.tar.gz
             9a93b2b7dfdac77ceba5a558a580e74667dd6fede4585b91eefb60f03b72df23)

# Sets `result` to the folder with a library's source. With HUBFRONT_SOURCES, nothing is downloaded: that folder has
# the archive, or else a folder with the library's name, which is taken as it is.
function(hubfront_source name result)
  set(archive ${HUBFRONT_${name}_ARCHIVE})
  set(url "${HUBFRONT_${name}_URL}")
  if(NOT HUBFRONT_SOURCES)
    message(STATUS "hubfront: fetching ${name}. Without a network, install the library, or run `cmake -DFOLDER=PATH -P "
                   "cmake/sources.cmake` elsewhere and name a copy of that folder in the variable HUBFRONT_SOURCES.")
  elseif(EXISTS "${HUBFRONT_SOURCES}/${archive}")
    set(url "${HUBFRONT_SOURCES}/${archive}")
  elseif(IS_DIRECTORY "${HUBFRONT_SOURCES}/${name}")
    set(${result} "${HUBFRONT_SOURCES}/${name}" PARENT_SCOPE)
    return()
  else()
    message(FATAL_ERROR "hubfront: HUBFRONT_SOURCES is ${HUBFRONT_SOURCES}, which has neither ${archive} nor a "
                        "folder ${name}. That archive is at ${url}.")
  endif()
  # A SOURCE_SUBDIR that does not exist keeps the library's own CMakeLists.txt out of the build.
  FetchContent_Declare(hubfront_${name} URL "${url}" URL_HASH SHA256=${HUBFRONT_${name}_SHA256} SOURCE_SUBDIR none
                       TLS_VERIFY ON INACTIVITY_TIMEOUT 60)
  FetchContent_MakeAvailable(hubfront_${name})
  set(${result} "${hubfront_${name}_SOURCE_DIR}" PARENT_SCOPE)
endfunction()

if(CMAKE_SCRIPT_MODE_FILE)
  if(NOT FOLDER)
    message(FATAL_ERROR "usage: cmake -DFOLDER=PATH -P cmake/sources.cmake")
  endif()
  foreach(name IN LISTS HUBFRONT_PINNED)
    message(STATUS "hubfront: downloading ${HUBFRONT_${name}_URL}")
    file(DOWNLOAD "${HUBFRONT_${name}_URL}" "${FOLDER}/${HUBFRONT_${name}_ARCHIVE}"
         EXPECTED_HASH SHA256=${HUBFRONT_${name}_SHA256} TLS_VERIFY ON INACTIVITY_TIMEOUT 60)
  endforeach()
endif()
