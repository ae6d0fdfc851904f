# Each folder with *_test.cc files compiles, with its subfolders, as one unit and runs as one ctest
# test.

if(NOT COPPICE_BUILD_CLI)
  message(FATAL_ERROR "The tests run the coppice command, so they need COPPICE_BUILD_CLI")
endif()
find_package(doctest REQUIRED)
find_package(nlohmann_json 3.9 REQUIRED)
find_program(BISON_EXECUTABLE bison REQUIRED)

file(GLOB harness_sources CONFIGURE_DEPENDS harness/*.cc)
add_library(coppice_harness STATIC ${harness_sources})
coppice_set_flags(coppice_harness)
set_target_properties(coppice_harness PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
target_include_directories(coppice_harness PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_compile_definitions(coppice_harness PUBLIC
  DOCTEST_CONFIG_SUPER_FAST_ASSERTS DOCTEST_CONFIG_USE_STD_HEADERS)
target_link_libraries(coppice_harness PUBLIC coppice::coppice doctest::doctest)

add_executable(coppice_tests main.cc)
coppice_set_flags(coppice_tests)
set_target_properties(coppice_tests PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
set_source_files_properties(main.cc PROPERTIES SKIP_PRECOMPILE_HEADERS ON)
target_precompile_headers(coppice_tests PRIVATE harness/harness.h)
target_include_directories(coppice_tests PRIVATE ${PROJECT_SOURCE_DIR}/lib)
target_link_libraries(coppice_tests PRIVATE coppice_harness nlohmann_json::nlohmann_json)
target_compile_definitions(coppice_tests PRIVATE
  COPPICE_COMMAND="$<TARGET_FILE:coppice_cli>"
  COPPICE_VERSION="${PROJECT_VERSION}"
  BISON_COMMAND="${BISON_EXECUTABLE}")

# The tests of generated parsers compile them, and check them with a second compiler if there is one.
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  find_program(OTHER_COMPILER NAMES clang++ clang++-16)
else()
  find_program(OTHER_COMPILER g++)
endif()
if(COPPICE_SANITIZE)
  set(sanitizing "-fsanitize=${COPPICE_SANITIZE} -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS")
endif()
target_compile_definitions(coppice_tests PRIVATE
  COMPILER="${CMAKE_CXX_COMPILER}"
  COMPILER_FLAGS="${sanitizing}"
  OTHER_COMPILER="$<$<BOOL:${OTHER_COMPILER}>:${OTHER_COMPILER}>")

# Optimizing the tests would take far longer than running them does.
set(unoptimized $<$<CXX_COMPILER_ID:GNU,Clang,AppleClang>:-O0>)
target_compile_options(coppice_harness PUBLIC ${unoptimized})

set(folders "[^/]+")
if(COPPICE_SANITIZE STREQUAL "thread")
  set(folders threads)
endif()
file(GLOB_RECURSE test_sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *_test.cc)
list(FILTER test_sources INCLUDE REGEX "^${folders}/")
target_sources(coppice_tests PRIVATE ${test_sources})
foreach(source IN LISTS test_sources)
  string(REGEX MATCH "^[^/]+" module ${source})
  set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${module})
  if(NOT TEST ${module})
    add_test(NAME ${module} COMMAND coppice_tests --source-file=*/tests/${module}/*_test.cc
             WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
    set_tests_properties(${module} PROPERTIES FAIL_REGULAR_EXPRESSION "test cases: +0 ")
  endif()
endforeach()

target_sources(coppice_tests PRIVATE fuzz/targets.cc)
set_source_files_properties(fuzz/targets.cc PROPERTIES UNITY_GROUP fuzz)

add_custom_target(coppice_all_tests)
add_dependencies(coppice_all_tests coppice_tests coppice_cli)

if(NOT COPPICE_SANITIZE STREQUAL "thread")
  include(docs/Examples.cmake)
endif()

if(NOT COPPICE_SANITIZE)
  set(abseil $<TARGET_PROPERTY:absl::status,INTERFACE_INCLUDE_DIRECTORIES>)
  foreach(compiler CMAKE_CXX_COMPILER OTHER_COMPILER)
    if(${compiler})
      cmake_path(GET ${compiler} FILENAME name)
      add_test(NAME headers.${name} COMMAND_EXPAND_LISTS
               COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/consumer/headers.sh ${${compiler}}
                       "$<$<BOOL:${abseil}>:-idirafter$<JOIN:${abseil},;-idirafter>>")
    endif()
  endforeach()
endif()

if(COPPICE_INSTALL AND NOT COPPICE_SANITIZE)
  foreach(way fetch install archive)
    add_test(NAME consumer.${way}
             COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/consumer/run.sh ${way} ${PROJECT_BINARY_DIR})
    set_property(TEST consumer.${way} PROPERTY ENVIRONMENT
                 "CXX=${CMAKE_CXX_COMPILER}" "CMAKE_GENERATOR=${CMAKE_GENERATOR}")
  endforeach()
  # Both write the build tree's install manifest.
  set_tests_properties(consumer.install consumer.archive PROPERTIES RESOURCE_LOCK manifest)
  # It builds the library again, so it starts first.
  set_tests_properties(consumer.fetch PROPERTIES COST 1000)
endif()
