include(CMakeFindDependencyMacro)
find_dependency(absl)
find_dependency(Threads)

list(APPEND CMAKE_MODULE_PATH ${CMAKE_CURRENT_LIST_DIR})
find_dependency(Utf8proc)
list(POP_BACK CMAKE_MODULE_PATH)

include(${CMAKE_CURRENT_LIST_DIR}/coppice-targets.cmake)
include(${CMAKE_CURRENT_LIST_DIR}/Generate.cmake)
