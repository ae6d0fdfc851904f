cmake_minimum_required(VERSION 3.21)
project(coppice VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "A run-time parser generator for every context-free grammar")

# A project that includes Coppice builds the library alone.
option(COPPICE_BUILD_CLI "Build the coppice command" ${PROJECT_IS_TOP_LEVEL})
option(COPPICE_BUILD_TESTS "Build the tests" OFF)
option(COPPICE_BUILD_BENCHMARKS "Build the benchmarks" OFF)
option(COPPICE_BUILD_FUZZER "Build the libFuzzer targets, which need clang" OFF)
option(COPPICE_INSTALL "Add the install and package rules" ${PROJECT_IS_TOP_LEVEL})
option(COPPICE_WERROR "Treat warnings as errors" OFF)
set(COPPICE_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

include(GNUInstallDirs)
include(cmake/Dependencies.cmake)
include(cmake/Generate.cmake)
include(cmake/Warnings.cmake)

add_subdirectory(lib)

if(COPPICE_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(COPPICE_BUILD_BENCHMARKS)
  add_subdirectory(bench)
endif()
if(COPPICE_BUILD_FUZZER)
  add_subdirectory(tests/fuzz)
endif()
if(COPPICE_INSTALL)
  include(cmake/Install.cmake)
endif()
