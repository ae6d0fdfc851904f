# The rooms, from the ground floor up. docs/architecture.md says what each is for.
set(rooms support grammar notation table lexer forest engine analysis rewrite json report)

# Each room compiles as one unit, which takes a third of the time that its files take one by one.
add_library(coppice)
set_target_properties(coppice PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
foreach(room IN LISTS rooms)
  file(GLOB sources CONFIGURE_DEPENDS ${room}/*.cc)
  target_sources(coppice PRIVATE ${sources})
  set_source_files_properties(${sources} PROPERTIES UNITY_GROUP ${room})
endforeach()

add_library(coppice::coppice ALIAS coppice)
coppice_set_flags(coppice)
set_target_properties(coppice PROPERTIES POSITION_INDEPENDENT_CODE ON)
target_compile_options(coppice PRIVATE $<$<CXX_COMPILER_ID:GNU>:-fno-semantic-interposition>)
target_compile_features(coppice PUBLIC cxx_std_20)
target_include_directories(coppice
  PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
         $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>
  PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(coppice
  PUBLIC absl::status absl::statusor absl::strings
  PRIVATE absl::cord absl::flat_hash_map absl::flat_hash_set absl::str_format
          utf8proc::utf8proc Threads::Threads $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)

if(COPPICE_BUILD_CLI)
  find_package(CLI11 REQUIRED)
  file(GLOB cli_sources CONFIGURE_DEPENDS cli/*.cc)
  add_executable(coppice_cli ${cli_sources})
  coppice_set_flags(coppice_cli)
  set_target_properties(coppice_cli PROPERTIES
    UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0
    OUTPUT_NAME coppice RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
  target_compile_definitions(coppice_cli PRIVATE COPPICE_VERSION="${PROJECT_VERSION}")
  target_include_directories(coppice_cli PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
  target_link_libraries(coppice_cli PRIVATE coppice::coppice CLI11::CLI11 absl::flat_hash_map)
  # Abseil brings dozens of shared libraries, and loading each delays every start.
  target_link_options(coppice_cli PRIVATE $<$<PLATFORM_ID:Linux>:LINKER:--as-needed>)
endif()
