# The modules, from the lowest layer up. docs/architecture.md says what each is for.
set(modules support pattern grammar notation table lexer forest engine analysis rewrite json report
            codegen)

# Optimizing these in full would double the time to build, and gain little.
set(cold_modules rewrite report codegen cli)

set(public_dependencies absl::status absl::statusor absl::strings absl::function_ref
                        absl::inlined_vector)
set(private_dependencies absl::cord absl::flat_hash_map absl::flat_hash_set absl::node_hash_map
                         absl::str_format utf8proc::utf8proc Threads::Threads)

# Each module compiles as one unit, which takes a third of the time that its files take one by one.
function(add_module_sources target module)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${module}/*.cc)
  target_sources(${target} PRIVATE ${sources})
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
  coppice_set_flags(${target})
  target_compile_features(${target} PRIVATE cxx_std_20)
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR}/include .)
  if(module IN_LIST cold_modules)
    target_compile_options(${target} PRIVATE
      $<$<AND:$<CONFIG:Release>,$<CXX_COMPILER_ID:GNU,Clang>>:-O1>)
  endif()
endfunction()

add_library(coppice)
add_library(coppice::coppice ALIAS coppice)
coppice_set_flags(coppice)
target_compile_features(coppice PUBLIC cxx_std_20)
target_include_directories(coppice PUBLIC
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(coppice PUBLIC ${public_dependencies} PRIVATE ${private_dependencies})

foreach(module IN LISTS modules)
  add_library(coppice_${module} OBJECT)
  add_module_sources(coppice_${module} ${module})
  set_target_properties(coppice_${module} PROPERTIES POSITION_INDEPENDENT_CODE ON)
  target_compile_options(coppice_${module} PRIVATE
    $<$<CXX_COMPILER_ID:GNU>:-fno-semantic-interposition>)
  target_link_libraries(coppice_${module} PRIVATE ${public_dependencies} ${private_dependencies})
  target_sources(coppice PRIVATE $<TARGET_OBJECTS:coppice_${module}>)
endforeach()

# Generated parsers hold the text of these. The module `runtime` has nothing else, and keeps among
# the public headers what a caller's code inlines.
include(${PROJECT_SOURCE_DIR}/cmake/Embed.cmake)
coppice_embed_headers(coppice_codegen runtime/*.h ../include/coppice/internal/runtime/*.h
                      codegen/skeleton/*.h)

# Unless it is asked for, the command is built only when coppice_generate needs it.
if(COPPICE_BUILD_CLI AND NOT TARGET CLI11::CLI11)
  find_package(CLI11 REQUIRED)
elseif(NOT TARGET CLI11::CLI11)
  find_package(CLI11 QUIET)
endif()
if(TARGET CLI11::CLI11)
  add_executable(coppice_cli)
  add_executable(coppice::cli ALIAS coppice_cli)
  add_module_sources(coppice_cli cli)
  set_target_properties(coppice_cli PROPERTIES
    OUTPUT_NAME coppice EXPORT_NAME cli RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
  if(NOT COPPICE_BUILD_CLI)
    set_target_properties(coppice_cli PROPERTIES EXCLUDE_FROM_ALL ON)
  endif()
  target_compile_definitions(coppice_cli PRIVATE COPPICE_VERSION="${PROJECT_VERSION}")
  target_link_libraries(coppice_cli PRIVATE coppice::coppice CLI11::CLI11 Threads::Threads)
  include(${PROJECT_SOURCE_DIR}/cmake/QuickStart.cmake)
  coppice_start_quickly(coppice_cli)
endif()
