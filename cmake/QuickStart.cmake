# Loading shared libraries takes longer than most of the command's jobs, so a program takes what it
# can from archives.

include(CheckLinkerFlag)
if(CMAKE_SYSTEM_NAME STREQUAL "Linux" AND NOT BUILD_SHARED_LIBS AND NOT COPPICE_SANITIZE)
  check_linker_flag(CXX "-static-libstdc++;-static-libgcc" COPPICE_HAS_STATIC_RUNTIME)
endif()

function(coppice_link_runtime_statically target)
  if(COPPICE_HAS_STATIC_RUNTIME)
    target_link_options(${target} PRIVATE -static-libstdc++ -static-libgcc LINKER:--as-needed)
  endif()
endfunction()

# Abseil is dozens of shared libraries. Where its archives lie beside them, the linker is given those
# first, and then drops the shared ones. Call this after linking the program to coppice::coppice.
function(coppice_start_quickly target)
  get_target_property(imported absl::status IMPORTED)
  if(NOT imported OR NOT COPPICE_HAS_STATIC_RUNTIME)
    return()
  endif()
  get_target_property(location absl::status LOCATION)
  cmake_path(GET location PARENT_PATH folder)
  file(GLOB archives ${folder}/libabsl_*.a)
  if(archives)
    file(GLOB unicode ${folder}/libutf8proc.a)
    target_link_libraries(${target} PRIVATE -Wl,--start-group ${archives} ${unicode} -Wl,--end-group)
    coppice_link_runtime_statically(${target})
  endif()
endfunction()
