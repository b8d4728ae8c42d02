cmake_minimum_required(VERSION 3.18)
include(capi/cmake/version.cmake)
project(gospiro VERSION ${gospiro_version} LANGUAGES C
  DESCRIPTION "Spiro curves: a replacement for libspiro, written in Go"
  HOMEPAGE_URL https://github.com/gospiro/gospiro)

# The libspiro that the library stands in for.
set(libspiro_release 20240903)

option(BUILD_TESTING "Build the C tests, examples and benchmarks" ON)
option(GOSPIRO_GUARDS "Keep Go's runtime out of the host's way" ON)
option(GOSPIRO_TRY_GUARDS "Fail a native build whose guards do not work" ON)
if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE RelWithDebInfo CACHE STRING "The type of build" FORCE)
endif()
add_compile_options(-Wall -Wextra)

# The first configuration takes CFLAGS and LDFLAGS from the environment, but CMake ignores CPPFLAGS.
set(GOSPIRO_CPPFLAGS "$ENV{CPPFLAGS}" CACHE STRING "Flags for the C preprocessor")
string(APPEND CMAKE_C_FLAGS " ${GOSPIRO_CPPFLAGS}")

# The loader searches /usr/local/lib first, so installing there would switch
# every program on the system.
if(CMAKE_INSTALL_PREFIX_INITIALIZED_TO_DEFAULT)
  set(CMAKE_INSTALL_PREFIX /opt/gospiro CACHE PATH "Where to install" FORCE)
endif()
set(CMAKE_INSTALL_LIBDIR lib CACHE PATH "Where libraries go, under the prefix")
include(GNUInstallDirs)

include(capi/cmake/go.cmake)
include(capi/cmake/library.cmake)
set(command "${PROJECT_BINARY_DIR}/spiro${CMAKE_EXECUTABLE_SUFFIX}")
gospiro_go_build(command "${command}" ./cmd/spiro FLAGS -ldflags=-X=main.version=${PROJECT_VERSION})

if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
  include(capi/cmake/inkscape.cmake)
  if(tries_guards OR (guarded AND BUILD_TESTING))
    add_subdirectory(tests/c/host)
  endif()
  if(BUILD_TESTING)
    add_subdirectory(tests/c)
  endif()
elseif(WIN32 AND BUILD_TESTING)
  add_subdirectory(tests/c/windows)
endif()
include(capi/cmake/install.cmake)
