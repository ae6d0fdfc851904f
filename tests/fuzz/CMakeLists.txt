# `./dev fuzz` builds this, with clang and COPPICE_SANITIZE=address,undefined,fuzzer-no-link.
add_executable(coppice_fuzzer fuzzer.cc targets.cc)
coppice_set_flags(coppice_fuzzer)
target_include_directories(coppice_fuzzer PRIVATE ${PROJECT_SOURCE_DIR}/lib)
target_link_libraries(coppice_fuzzer PRIVATE coppice::coppice)
target_link_options(coppice_fuzzer PRIVATE -fsanitize=fuzzer)
