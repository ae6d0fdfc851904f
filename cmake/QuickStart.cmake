# Abseil is dozens of shared libraries, and loading them takes longer than most of the command's
# jobs. Where its archives lie beside them, the program takes what it needs from those, and the
# linker then drops the shared ones. Call this after linking the program to coppice::coppice.
function(coppice_start_quickly target)
  get_target_property(imported absl::status IMPORTED)
  if(NOT imported OR NOT CMAKE_SYSTEM_NAME STREQUAL "Linux" OR BUILD_SHARED_LIBS OR COPPICE_SANITIZE)
    return()
  endif()
  get_target_property(location absl::status LOCATION)
  cmake_path(GET location PARENT_PATH folder)
  file(GLOB archives ${folder}/libabsl_*.a)
  if(archives)
    target_link_libraries(${target} PRIVATE -Wl,--start-group ${archives} -Wl,--end-group)
    target_link_options(${target} PRIVATE LINKER:--as-needed)
  endif()
endfunction()
