# docs/benchmark.md has the method.

if(NOT CMAKE_SYSTEM_NAME STREQUAL "Linux" OR NOT COPPICE_BUILD_CLI)
  message(FATAL_ERROR "The benchmarks need Linux and COPPICE_BUILD_CLI")
endif()
find_package(benchmark REQUIRED)
find_package(BISON 3.8 REQUIRED)
find_program(FLEX_EXECUTABLE flex REQUIRED)
find_program(RE2C_EXECUTABLE re2c REQUIRED)
find_program(LUAC_EXECUTABLE luac5.4 REQUIRED)
# The first Python on the path may not be the one that the system's Lark is installed for.
execute_process(COMMAND python3 -c "import lark" RESULT_VARIABLE lacks_lark ERROR_QUIET)
if(lacks_lark)
  find_program(LARK_PYTHON python3 PATHS /usr/bin NO_DEFAULT_PATH)
endif()
find_program(LARK_PYTHON python3 REQUIRED)

add_subdirectory(peers)

add_executable(stopwatch stopwatch.cc)
coppice_set_flags(stopwatch)
target_compile_features(stopwatch PRIVATE cxx_std_20)

add_executable(coppice_bench
  arithmetic_input.cc arithmetic_uses.cc contenders.cc digest.cc edits.cc files.cc growth.cc
  json_input.cc json_uses.cc large_grammar.cc lexing.cc main.cc parse_features.cc process.cc race.cc
  random.cc repair.cc statement_files.cc statement_input.cc summary.cc tables.cc typedefs.cc
  using_results.cc value_race.cc workloads.cc)
coppice_set_flags(coppice_bench)
target_link_libraries(coppice_bench PRIVATE
  coppice::coppice coppice_peers absl::str_format benchmark::benchmark)
target_compile_definitions(coppice_bench PRIVATE
  SOURCE_DIR="${PROJECT_SOURCE_DIR}"
  BISON_PROGRAM="${BISON_EXECUTABLE}"
  COPPICE_PROGRAM="$<TARGET_FILE:coppice_cli>"
  LUAC_PROGRAM="${LUAC_EXECUTABLE}"
  PEER_PROGRAM="$<TARGET_FILE:bison_peer>"
  PYTHON_PROGRAM="${LARK_PYTHON}"
  STOPWATCH_PROGRAM="$<TARGET_FILE:stopwatch>")
add_dependencies(coppice_bench coppice_cli bison_peer stopwatch)
include(peers/TreeSitter.cmake)

# Defines the function Generated<name> of generated.h.
function(add_generated name grammar)
  coppice_generate(TARGET coppice_bench GRAMMAR ${grammar} NAMESPACE ${name} OUTPUT ${name}.h)
  configure_file(generated.cc.in Generated${name}.cc @ONLY)
  target_sources(coppice_bench PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/Generated${name}.cc)
endfunction()

target_include_directories(coppice_bench PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
add_generated(Json ${PROJECT_SOURCE_DIR}/grammars/json.ebnf)
add_generated(Lua ${PROJECT_SOURCE_DIR}/grammars/lua.ebnf)
add_generated(Statements grammars/statements.ebnf)
coppice_generate(TARGET coppice_bench GRAMMAR grammars/arithmetic.ebnf NAMESPACE Arithmetic
                 OUTPUT Arithmetic.h)
coppice_generate(TARGET coppice_bench GRAMMAR grammars/json_sum.ebnf NAMESPACE JsonSum
                 OUTPUT JsonSum.h)
