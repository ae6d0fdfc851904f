# Lets the target include `embedded_headers.inc`, which has `{"path", "text"},` for each header that
# matches one of the patterns. Patterns are from the current source folder, and a path is what
# `#include` takes.
function(coppice_embed_headers target)
  file(GLOB headers CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} ${ARGN})
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${headers})
  set(rows "")
  foreach(header IN LISTS headers)
    file(READ ${header} text)
    string(REPLACE "../include/" "" path ${header})
    string(APPEND rows "{\"${path}\", R\"embedded(${text})embedded\"},\n")
  endforeach()
  set(folder ${CMAKE_CURRENT_BINARY_DIR}/embedded)
  file(WRITE ${folder}/new.inc "${rows}")
  file(COPY_FILE ${folder}/new.inc ${folder}/embedded_headers.inc ONLY_IF_DIFFERENT)
  target_include_directories(${target} PRIVATE ${folder})
endfunction()
