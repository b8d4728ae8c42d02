cmake_minimum_required(VERSION 3.18)
include(capi/cmake/version.cmake)
project(gospiro VERSION ${gospiro_version} LANGUAGES C
  DESCRIPTION "Spiro curves: a replacement for libspiro, written in Go"
  HOMEPAGE_URL https://github.com/gospiro/gospiro)

# The libspiro that the library stands in for.
set(libspiro_release 20240903)
set(library_file libspiro.so.1.0.5)

option(BUILD_TESTING "Build the C tests, examples and benchmarks" ON)
if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE RelWithDebInfo CACHE STRING "The type of build" FORCE)
endif()
add_compile_options(-Wall -Wextra)

# The loader searches /usr/local/lib first, so installing there would switch
# every program on the system.
if(CMAKE_INSTALL_PREFIX_INITIALIZED_TO_DEFAULT)
  set(CMAKE_INSTALL_PREFIX /opt/gospiro CACHE PATH "Where to install" FORCE)
endif()
set(CMAKE_INSTALL_LIBDIR lib CACHE PATH "Where libraries go, under the prefix")
include(GNUInstallDirs)

include(capi/cmake/go.cmake)

gospiro_add_library(libspiro "${PROJECT_BINARY_DIR}/${library_file}")
file(CREATE_LINK ${library_file} "${PROJECT_BINARY_DIR}/libspiro.so.1" SYMBOLIC)
file(CREATE_LINK libspiro.so.1 "${PROJECT_BINARY_DIR}/libspiro.so" SYMBOLIC)
add_library(gospiro::spiro SHARED IMPORTED GLOBAL)
add_dependencies(gospiro::spiro libspiro)
set_target_properties(gospiro::spiro PROPERTIES
  IMPORTED_LOCATION "${PROJECT_BINARY_DIR}/${library_file}"
  IMPORTED_SONAME libspiro.so.1
  INTERFACE_INCLUDE_DIRECTORIES "${PROJECT_SOURCE_DIR}/include")

add_library(inkscape-shim MODULE capi/inkscape/shim.c)
target_link_libraries(inkscape-shim PRIVATE gospiro::spiro)
# An RPATH, unlike a RUNPATH, wins over LD_LIBRARY_PATH: the shim must not get the original.
target_link_options(inkscape-shim PRIVATE LINKER:--disable-new-dtags)
set_target_properties(inkscape-shim PROPERTIES
  OUTPUT_NAME spiro-inkscape INSTALL_RPATH $ORIGIN BUILD_WITH_INSTALL_RPATH ON)
file(RELATIVE_PATH libdir_from_bindir "${CMAKE_INSTALL_FULL_BINDIR}" "${CMAKE_INSTALL_FULL_LIBDIR}")
configure_file(capi/inkscape/spiro-inkscape spiro-inkscape @ONLY)

gospiro_go_build(command "${PROJECT_BINARY_DIR}/spiro" ./cmd/spiro
  -trimpath -ldflags=-X=main.version=${PROJECT_VERSION})

include(capi/cmake/install.cmake)

if(BUILD_TESTING)
  add_subdirectory(tests/c)
  add_subdirectory(tests/c/host)
endif()
