# The libraries. Go builds ./capi into one archive, which is slow. Each library
# is then an ordinary link of that archive, with the user's linker and flags.

include("${CMAKE_CURRENT_LIST_DIR}/exports.cmake")
set(THREADS_PREFER_PTHREAD_FLAG ON)
find_package(Threads REQUIRED)

set(guarded ${GOSPIRO_GUARDS})
if(guarded AND NOT "${GOOS}/${GOARCH}" MATCHES "^(linux/amd64|linux/arm64|windows/amd64)$")
  message(WARNING "There are no guards for ${GOOS}/${GOARCH}, so this is a plain Go library, and untested. "
    "See docs/hosts.md for what a host must then avoid. -DGOSPIRO_GUARDS=OFF silences this warning.")
  set(guarded OFF)
endif()

if(guarded)
  set(guard_tag guarded)
endif()

# gospiro_add_archive(target [tag...]) adds a target that builds link/target.a with Go's build tags.
function(gospiro_add_archive target)
  set(archive "${PROJECT_BINARY_DIR}/link/${target}.a")
  set(script "${CMAKE_CURRENT_FUNCTION_LIST_DIR}/expose-runtime.sh")
  set(tags ${ARGN})
  set(finish "")
  if("guarded" IN_LIST tags)
    set(finish "${CMAKE_COMMAND}" -E env GOOS=${GOOS} GOARCH=${GOARCH} "AR=${CMAKE_AR}" "NM=${CMAKE_NM}"
      "OBJCOPY=${CMAKE_OBJCOPY}" "OBJDUMP=${CMAKE_OBJDUMP}" "READELF=${CMAKE_READELF}" sh "${script}" "${archive}")
  endif()
  list(JOIN tags "," tags)
  gospiro_go_build(${target} "${archive}" ./capi FLAGS -buildmode=c-archive -tags=${tags}
    THEN ${finish} DEPENDS "${script}")
endfunction()

# gospiro_add_library(target archive) links a shared library from an archive's target.
function(gospiro_add_library target archive)
  # CMake wants a source, though all of the code is in the archive.
  set(source "${PROJECT_BINARY_DIR}/link/empty.c")
  file(CONFIGURE OUTPUT "${source}" CONTENT "typedef int nothing;\n")
  add_library(${target} SHARED "${source}")
  add_dependencies(${target} ${archive})
  set(code "${PROJECT_BINARY_DIR}/link/${archive}.a")
  target_include_directories(${target} INTERFACE "${PROJECT_SOURCE_DIR}/include")
  if(WIN32)
    target_sources(${target} PRIVATE "${exports_stem}.def")
    target_link_libraries(${target} PRIVATE -Wl,--whole-archive "${code}" -Wl,--no-whole-archive)
  elseif(APPLE)
    target_link_options(${target} PRIVATE -exported_symbols_list "${exports_stem}.apple")
    target_link_libraries(${target} PRIVATE -Wl,-all_load "${code}")
  else()
    # Go's threads run the library's code for good, so it must never be unloaded.
    target_link_options(${target} PRIVATE "LINKER:--version-script=${exports_stem}.map"
      LINKER:-z,nodelete,-z,now,-z,relro,-Bsymbolic)
    target_link_libraries(${target} PRIVATE -Wl,--whole-archive "${code}" -Wl,--no-whole-archive Threads::Threads)
    set_target_properties(${target} PROPERTIES LINK_DEPENDS "${exports_stem}.map")
  endif()
endfunction()

gospiro_add_archive(go-archive ${guard_tag})
gospiro_add_library(libspiro go-archive)
add_library(gospiro::spiro ALIAS libspiro)

# Each system's name and numbers for libspiro, whose libtool version is 1:5:0.
if(WIN32)
  set_target_properties(libspiro PROPERTIES OUTPUT_NAME spiro RUNTIME_OUTPUT_NAME spiro-1)
elseif(APPLE)
  set_target_properties(libspiro PROPERTIES OUTPUT_NAME spiro SOVERSION 1 MACOSX_RPATH OFF
    MACHO_COMPATIBILITY_VERSION 2.0.0 MACHO_CURRENT_VERSION 2.5.0 INSTALL_NAME_DIR "$<INSTALL_PREFIX>/${CMAKE_INSTALL_LIBDIR}")
else()
  set_target_properties(libspiro PROPERTIES OUTPUT_NAME spiro SOVERSION 1 VERSION 1.0.5)
endif()

if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
  # A symbol that is missing is then the build's error, and not the host's.
  if(NOT CMAKE_C_FLAGS MATCHES "-fsanitize")
    target_link_options(libspiro PRIVATE LINKER:-z,defs)
  endif()

  # libspiro.a has one object, in which only the exports are global. So no name
  # of ours or of Go's can clash with the program's.
  set(static_library "${PROJECT_BINARY_DIR}/libspiro.a")
  set(archive "${PROJECT_BINARY_DIR}/link/go-archive.a")
  set(object "${PROJECT_BINARY_DIR}/link/libspiro.o")
  add_custom_command(
    OUTPUT "${static_library}"
    COMMAND "${CMAKE_LINKER}" -r -d -o "${object}" --whole-archive "${archive}"
    COMMAND "${CMAKE_OBJCOPY}" "--keep-global-symbols=${exports_stem}.txt" "${object}"
    COMMAND "${CMAKE_AR}" rcs "${static_library}" "${object}"
    DEPENDS libspiro "${exports_stem}.txt"
    VERBATIM)
  add_custom_target(libspiro-static ALL DEPENDS "${static_library}")
endif()

# A linker or a release of Go can break a guard in a way that no check foresees.
# spiro-host needs dlopen, and only the GNU C library can load Go that way.
include(CheckSymbolExists)
check_symbol_exists(__GLIBC__ stdlib.h has_glibc)
if(guarded AND GOSPIRO_TRY_GUARDS AND has_glibc AND NOT CMAKE_CROSSCOMPILING)
  set(tries_guards ON)
  add_dependencies(libspiro spiro-host)
  add_custom_command(TARGET libspiro POST_BUILD
    COMMAND sh "${CMAKE_CURRENT_LIST_DIR}/try-guards.sh" $<TARGET_FILE:spiro-host> $<TARGET_FILE:libspiro>
    VERBATIM)
endif()
