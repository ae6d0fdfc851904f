# `cmake --install` and `cpack`.

include(CMakePackageConfigHelpers)
set(config_dir ${CMAKE_INSTALL_LIBDIR}/cmake/coppice)

install(TARGETS coppice EXPORT coppice-targets)
if(COPPICE_BUILD_CLI)
  install(TARGETS coppice_cli EXPORT coppice-targets)
endif()
install(DIRECTORY include/coppice TYPE INCLUDE)
install(DIRECTORY grammars DESTINATION ${CMAKE_INSTALL_DATADIR}/coppice)
install(FILES README.md TYPE DOC)
install(DIRECTORY docs TYPE DOC)

install(EXPORT coppice-targets NAMESPACE coppice:: DESTINATION ${config_dir})
write_basic_package_version_file(coppice-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/coppice-config.cmake cmake/FindUtf8proc.cmake cmake/Generate.cmake
              ${PROJECT_BINARY_DIR}/coppice-config-version.cmake
        DESTINATION ${config_dir})

set(CPACK_GENERATOR TGZ)
set(CPACK_PACKAGE_VENDOR "The Coppice authors")
set(CPACK_PACKAGE_CONTACT "The Coppice authors")
set(CPACK_DEBIAN_PACKAGE_DEPENDS "libabsl-dev, libutf8proc-dev")
set(CPACK_SOURCE_IGNORE_FILES "/\\\\.git/" "/build/")
include(CPack)
