# A user's project. run.sh builds it against Coppice in each way that one can get it.

cmake_minimum_required(VERSION 3.21)
project(consumer LANGUAGES CXX)

if(COPPICE_GIT_URL)
  include(FetchContent)
  FetchContent_Declare(coppice GIT_REPOSITORY ${COPPICE_GIT_URL} GIT_TAG main)
  FetchContent_MakeAvailable(coppice)
  foreach(target coppice_tests coppice_bench)
    if(TARGET ${target})
      message(FATAL_ERROR "A consumer should get the library alone, but got ${target}")
    endif()
  endforeach()
else()
  find_package(coppice REQUIRED PATHS ${COPPICE_PREFIX} NO_DEFAULT_PATH)
endif()

add_executable(consumer main.cc)
target_link_libraries(consumer PRIVATE coppice::coppice)

add_executable(standalone EXCLUDE_FROM_ALL standalone.cpp)
coppice_generate(TARGET standalone GRAMMAR ${CMAKE_CURRENT_BINARY_DIR}/sums.bnf NAMESPACE sums)
