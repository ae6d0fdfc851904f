# Adds the races against tree-sitter 0.26 to coppice_bench, if it is installed under this prefix.

set(COPPICE_TREE_SITTER ${PROJECT_BINARY_DIR}/tree-sitter CACHE PATH
    "A prefix with tree-sitter's command, header and static library")
if(NOT EXISTS ${COPPICE_TREE_SITTER}/bin/tree-sitter)
  message(STATUS "There is no ${COPPICE_TREE_SITTER}/bin/tree-sitter, so its races are left out")
  return()
endif()

enable_language(C)
set(grammar ${CMAKE_CURRENT_LIST_DIR}/statements.js)
set(out ${CMAKE_CURRENT_BINARY_DIR}/tree_sitter)
file(MAKE_DIRECTORY ${out})
# ABI 14 needs no tree-sitter.json, and the command's own JavaScript engine spares Node.
add_custom_command(OUTPUT ${out}/src/parser.c DEPENDS ${grammar} WORKING_DIRECTORY ${out} VERBATIM
  COMMAND ${CMAKE_COMMAND} -E copy ${grammar} grammar.js
  COMMAND ${COPPICE_TREE_SITTER}/bin/tree-sitter generate --abi 14 --js-runtime native)
add_library(tree_sitter_peer STATIC ${out}/src/parser.c)
target_include_directories(tree_sitter_peer SYSTEM INTERFACE ${COPPICE_TREE_SITTER}/include)
target_link_libraries(tree_sitter_peer INTERFACE ${COPPICE_TREE_SITTER}/lib/libtree-sitter.a)

target_sources(coppice_bench PRIVATE tree_sitter.cc)
target_link_libraries(coppice_bench PRIVATE tree_sitter_peer)
target_compile_definitions(coppice_bench PRIVATE WITH_TREE_SITTER)
