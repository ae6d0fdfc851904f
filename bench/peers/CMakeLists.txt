add_library(coppice_peers STATIC pages.cc)
coppice_set_flags(coppice_peers)
target_compile_features(coppice_peers PUBLIC cxx_std_20)
target_include_directories(coppice_peers PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})

# Defines the function `name` of peer.h from a Bison grammar and a flex (.l) or re2c (.re) scanner.
# Given a function of value_peer.h that reads a number, it defines one of that header instead.
function(add_peer name grammar scanner)
  set(read_number ${ARGN})
  set(template peer.cc.in)
  set(value_type Tokens)
  if(read_number)
    set(template value_peer.cc.in)
    set(value_type Value)
  endif()
  set(in ${CMAKE_CURRENT_SOURCE_DIR})
  set(out ${CMAKE_CURRENT_BINARY_DIR}/${name})
  if(scanner MATCHES "\\.l$")
    set(WITH_FLEX ON)
    set(generate ${FLEX_EXECUTABLE} -Cf -8)
  else()
    set(WITH_FLEX OFF)
    set(generate ${RE2C_EXECUTABLE} --bit-vectors)
  endif()
  add_custom_command(OUTPUT ${out}.scanner.inc DEPENDS ${scanner} VERBATIM
    COMMAND ${generate} -o ${out}.scanner.inc ${in}/${scanner})
  # Raw tokens spare the parser one look-up for each.
  add_custom_command(OUTPUT ${out}.parser.inc DEPENDS ${grammar} VERBATIM
    COMMAND ${BISON_EXECUTABLE} -Dapi.pure -Dapi.token.raw -Dapi.value.type={${value_type}}
            -o ${out}.parser.inc ${in}/${grammar})
  configure_file(${template} ${out}.cc @ONLY)
  set_source_files_properties(${out}.cc PROPERTIES COMPILE_OPTIONS -w)
  target_sources(coppice_peers PRIVATE ${out}.cc ${out}.parser.inc ${out}.scanner.inc)
endfunction()

add_peer(JsonFlex json.y json.l)
add_peer(JsonRe2c json.y json.re)
add_peer(StatementsFlex statements.y statements.l)
add_peer(StatementsRe2c statements.y statements.re)
add_peer(AmbiguousRe2c ambiguous.y ambiguous.re)
add_peer(JsonSumFlex json_sum.y json.l ReadDoubleBits)
add_peer(ArithmeticFlex arithmetic.y arithmetic.l ReadInteger)

add_executable(bison_peer main.cc)
coppice_set_flags(bison_peer)
target_link_libraries(bison_peer PRIVATE coppice_peers)
coppice_link_runtime_statically(bison_peer)
