# coppice_generate(TARGET <target> GRAMMAR <file> [OUTPUT <header>] [NAMESPACE <name>]
#                  [METHOD <method>] [CONFLICTS <policy>] [LEXICON <file>] [OPTIONS <argument>...])
#
# Lets the target include a parser for the grammar, by default as "<grammar's stem>_parser.h". It is
# generated again whenever the grammar, the lexicon or Coppice changes. Call this in the folder that
# made the target.
function(coppice_generate)
  cmake_parse_arguments(PARSE_ARGV 0 arg ""
                        "TARGET;GRAMMAR;OUTPUT;NAMESPACE;METHOD;CONFLICTS;LEXICON" "OPTIONS")
  if(DEFINED arg_UNPARSED_ARGUMENTS)
    message(FATAL_ERROR "coppice_generate does not take ${arg_UNPARSED_ARGUMENTS}")
  elseif(DEFINED arg_KEYWORDS_MISSING_VALUES)
    message(FATAL_ERROR "coppice_generate needs a value after ${arg_KEYWORDS_MISSING_VALUES}")
  elseif(NOT TARGET "${arg_TARGET}" OR NOT DEFINED arg_GRAMMAR)
    message(FATAL_ERROR "coppice_generate needs a TARGET that exists, and a GRAMMAR")
  elseif(NOT TARGET coppice::cli)
    message(FATAL_ERROR "coppice_generate runs the coppice command, which this Coppice lacks; "
                        "install CLI11, and build Coppice with COPPICE_BUILD_CLI")
  endif()

  # A rule made in any other folder would never run.
  get_target_property(home ${arg_TARGET} BINARY_DIR)
  if(NOT home STREQUAL CMAKE_CURRENT_BINARY_DIR)
    message(FATAL_ERROR "coppice_generate must be called in the folder that made ${arg_TARGET}")
  endif()

  get_filename_component(grammar "${arg_GRAMMAR}" ABSOLUTE)
  set(inputs "${grammar}")
  if(DEFINED arg_LEXICON)
    get_filename_component(arg_LEXICON "${arg_LEXICON}" ABSOLUTE)
    list(APPEND inputs "${arg_LEXICON}")
  endif()
  foreach(option namespace method conflicts lexicon)
    string(TOUPPER ${option} keyword)
    if(DEFINED arg_${keyword})
      list(APPEND arg_OPTIONS --${option} "${arg_${keyword}}")
    endif()
  endforeach()

  if(NOT DEFINED arg_OUTPUT)
    get_filename_component(stem "${grammar}" NAME_WLE)
    set(arg_OUTPUT "${stem}_parser.h")
  endif()
  set(include_folder "${CMAKE_CURRENT_BINARY_DIR}/coppice_generated/${arg_TARGET}")
  get_filename_component(header "${arg_OUTPUT}" ABSOLUTE BASE_DIR "${include_folder}")
  get_filename_component(folder "${header}" DIRECTORY)
  if(IS_ABSOLUTE "${arg_OUTPUT}")
    set(include_folder "${folder}")
  endif()

  add_custom_command(OUTPUT "${header}" DEPENDS ${inputs} coppice::cli VERBATIM
    COMMAND ${CMAKE_COMMAND} -E make_directory "${folder}"
    COMMAND coppice::cli generate "${grammar}" ${arg_OPTIONS} -o "${header}"
    COMMENT "Generating ${arg_OUTPUT}")
  target_sources(${arg_TARGET} PRIVATE "${header}")

  # What links to a library may include its parser too.
  get_target_property(type ${arg_TARGET} TYPE)
  set(scope PUBLIC)
  if(type STREQUAL "INTERFACE_LIBRARY")
    set(scope INTERFACE)
  endif()
  target_include_directories(${arg_TARGET} ${scope} "$<BUILD_INTERFACE:${include_folder}>")
  target_compile_features(${arg_TARGET} ${scope} cxx_std_17)
endfunction()
