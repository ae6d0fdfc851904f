# What the library needs. The command line, the tests and the benchmarks each find the rest.
# A target that the including project already has is used as it is.

if(NOT TARGET absl::status)
  find_package(absl REQUIRED)
endif()
find_package(Threads REQUIRED)

list(APPEND CMAKE_MODULE_PATH ${CMAKE_CURRENT_LIST_DIR})
find_package(Utf8proc REQUIRED)
