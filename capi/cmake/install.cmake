# What cmake --install lays out, and the packages that CPack makes of it. The
# files find each other by relative paths, so the tree can be moved.

set(CPACK_PACKAGE_FILE_NAME gospiro-${PROJECT_VERSION}-${GOOS}-${GOARCH})
install(TARGETS libspiro)
install(PROGRAMS "${command}" TYPE BIN)
install(FILES ${public_headers} TYPE INCLUDE)
install(FILES LICENSE TYPE DOC)

if(WIN32)
  set(CPACK_GENERATOR ZIP)
  include(CPack)
  return()
endif()

include(CMakePackageConfigHelpers)
set(package "${PROJECT_BINARY_DIR}/package")
file(RELATIVE_PATH includedir_from_libdir "${CMAKE_INSTALL_FULL_LIBDIR}" "${CMAKE_INSTALL_FULL_INCLUDEDIR}")
configure_file(capi/cmake/libspiro.pc.in package/libspiro.pc @ONLY)
configure_file(capi/cmake/gospiro-config.cmake.in package/gospiro-config.cmake.in @ONLY)
file(GENERATE OUTPUT "${package}/gospiro-config.cmake" INPUT "${package}/gospiro-config.cmake.in")
write_basic_package_version_file(package/gospiro-config-version.cmake COMPATIBILITY SameMajorVersion)

install(FILES "${package}/libspiro.pc" DESTINATION "${CMAKE_INSTALL_LIBDIR}/pkgconfig")
install(FILES "${package}/gospiro-config.cmake" "${package}/gospiro-config-version.cmake"
  DESTINATION "${CMAKE_INSTALL_LIBDIR}/cmake/gospiro")
install(FILES cmd/spiro/generated/spiro.bash DESTINATION "${CMAKE_INSTALL_DATADIR}/bash-completion/completions" RENAME spiro)
install(FILES cmd/spiro/generated/spiro.zsh DESTINATION "${CMAKE_INSTALL_DATADIR}/zsh/site-functions" RENAME _spiro)
install(FILES cmd/spiro/generated/spiro.fish DESTINATION "${CMAKE_INSTALL_DATADIR}/fish/vendor_completions.d")
install(FILES cmd/spiro/generated/spiro.1 DESTINATION "${CMAKE_INSTALL_MANDIR}/man1")
install(FILES docs/libspiro.3 DESTINATION "${CMAKE_INSTALL_MANDIR}/man3")

set(CPACK_GENERATOR TGZ)
if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
  install(FILES "${static_library}" TYPE LIB)
  install(FILES capi/valgrind.supp DESTINATION "${CMAKE_INSTALL_DATADIR}/gospiro")
  list(APPEND CPACK_GENERATOR DEB)
endif()
set(CPACK_PACKAGE_CONTACT "gospiro <${PROJECT_HOMEPAGE_URL}>")
set(CPACK_PACKAGE_DESCRIPTION "It stands beside the system's libspiro, and changes no program by itself.")
set(CPACK_PROJECT_CONFIG_FILE "${CMAKE_CURRENT_LIST_DIR}/cpack.cmake")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_ARCHITECTURE ${GOARCH})
set(CPACK_DEBIAN_PACKAGE_SECTION libs)
set(CPACK_GOSPIRO_PREFIX "${CMAKE_INSTALL_PREFIX}")

# The library needs only the C library, in the version that it was built with.
execute_process(COMMAND getconf GNU_LIBC_VERSION OUTPUT_VARIABLE libc ERROR_QUIET)
if(libc MATCHES "[0-9]+\\.[0-9]+")
  set(CPACK_DEBIAN_PACKAGE_DEPENDS "libc6 (>= ${CMAKE_MATCH_0})")
endif()
include(CPack)
