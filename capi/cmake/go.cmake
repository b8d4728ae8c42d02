# Building Go programs and archives from CMake.

find_program(GO go HINTS /usr/local/go/bin REQUIRED)

string(TOLOWER "${CMAKE_SYSTEM_NAME}" GOOS)
string(TOLOWER "${CMAKE_SYSTEM_PROCESSOR}" processor)
if(APPLE AND CMAKE_OSX_ARCHITECTURES)
  set(processor "${CMAKE_OSX_ARCHITECTURES}")
endif()
if(processor MATCHES "^(x86_64|amd64)$")
  set(GOARCH amd64)
elseif(processor MATCHES "^(aarch64|arm64)$")
  set(GOARCH arm64)
elseif(CMAKE_CROSSCOMPILING OR APPLE)
  # Go's name for most other processors is the usual one.
  set(GOARCH "${processor}" CACHE STRING "Go's name for the processor")
else()
  execute_process(COMMAND "${GO}" env GOHOSTARCH OUTPUT_VARIABLE GOARCH OUTPUT_STRIP_TRAILING_WHITESPACE)
endif()

file(GLOB public_headers CONFIGURE_DEPENDS include/*.h)
file(GLOB_RECURSE go_sources CONFIGURE_DEPENDS
  spiro/*.go spiro/*.s cmd/*.go cmd/*.txt cmd/spiro/generated/* capi/*.go capi/*.c capi/*.h)
list(APPEND go_sources "${PROJECT_SOURCE_DIR}/go.mod")
list(FILTER go_sources EXCLUDE REGEX "_test\\.go$")

# Go's cache does not see headers outside a package's folder, so their digest
# goes into a flag that it does see.
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${public_headers})
set(headers_digest "")
foreach(header IN LISTS public_headers)
  file(READ "${header}" text)
  string(SHA1 headers_digest "${headers_digest}${text}")
endforeach()

# Go compiles the C front, with the flags that CMake would use.
string(TOUPPER "${CMAKE_BUILD_TYPE}" build_type)
set(cgo_flags "${CMAKE_C_FLAGS} ${CMAKE_C_FLAGS_${build_type}}")
if(CMAKE_SYSROOT)
  string(APPEND cgo_flags " '--sysroot=${CMAKE_SYSROOT}'")
endif()
# Link-time optimisation would hide symbols from the steps that edit the archive.
# Go builds its own C with -Werror, so any warning that the user adds would stop it.
string(APPEND cgo_flags " -fno-lto -w")
set(go_environment GOOS=${GOOS} GOARCH=${GOARCH} CGO_ENABLED=1 "CC='${CMAKE_C_COMPILER}' ${CMAKE_C_COMPILER_ARG1}"
  "CGO_CFLAGS=${cgo_flags}" CGO_CPPFLAGS=-DGOSPIRO_HEADERS=${headers_digest})
if(CMAKE_OSX_SYSROOT)
  list(APPEND go_environment "SDKROOT=${CMAKE_OSX_SYSROOT}")
endif()

# gospiro_go_build(target output package [FLAGS flag...] [THEN command...] [DEPENDS file...])
# adds a target that runs go build, and then a command that finishes its output.
function(gospiro_go_build target output package)
  cmake_parse_arguments(PARSE_ARGV 3 arg "" "" "FLAGS;THEN;DEPENDS")
  add_custom_command(
    OUTPUT "${output}"
    # Go would keep an output that is stale only by what it cannot see.
    COMMAND "${CMAKE_COMMAND}" -E rm -f "${output}"
    COMMAND "${CMAKE_COMMAND}" -E env ${go_environment} "${GO}" build -trimpath ${arg_FLAGS} -o "${output}" ${package}
    COMMAND ${arg_THEN}
    DEPENDS ${go_sources} ${public_headers} ${arg_DEPENDS}
    WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}"
    COMMENT "Building ${target} with Go"
    VERBATIM)
  add_custom_target(${target} ALL DEPENDS "${output}")
endfunction()
