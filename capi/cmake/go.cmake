# Building Go programs and libraries from CMake.

find_program(GO go HINTS /usr/local/go/bin REQUIRED)

if(NOT CMAKE_SYSTEM_NAME STREQUAL "Linux")
  message(FATAL_ERROR "The guards in capi/ are written for Linux, not ${CMAKE_SYSTEM_NAME}.")
elseif(CMAKE_SYSTEM_PROCESSOR MATCHES "^(x86_64|amd64)$")
  set(GOARCH amd64)
  set(go_thread_pointer runtime.tlsg)
elseif(CMAKE_SYSTEM_PROCESSOR MATCHES "^(aarch64|arm64)$")
  set(GOARCH arm64)
  set(go_thread_pointer runtime.tls_g)
else()
  message(FATAL_ERROR "The guards in capi/ are written for amd64 and arm64, not ${CMAKE_SYSTEM_PROCESSOR}.")
endif()

file(GLOB public_headers CONFIGURE_DEPENDS include/*.h)
file(GLOB_RECURSE go_sources CONFIGURE_DEPENDS spiro/*.go spiro/*.s cmd/*.go cmd/*.txt)
file(GLOB capi_sources CONFIGURE_DEPENDS capi/*.go capi/*.c capi/*.h)
list(APPEND go_sources ${capi_sources} "${PROJECT_SOURCE_DIR}/go.mod")
list(FILTER go_sources EXCLUDE REGEX "_test\\.go$")

# Go's cache does not see headers outside a package's folder, so their digest
# goes into a flag that it does see.
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${public_headers})
set(headers_digest "")
foreach(header IN LISTS public_headers)
  file(READ "${header}" text)
  string(SHA1 headers_digest "${headers_digest}${text}")
endforeach()

# gospiro_go_build(target output package [flag...]) adds a target that runs go build.
function(gospiro_go_build target output package)
  add_custom_command(
    OUTPUT "${output}"
    # Go would keep an output that is stale only by what it cannot see.
    COMMAND "${CMAKE_COMMAND}" -E rm -f "${output}"
    COMMAND "${CMAKE_COMMAND}" -E env GOOS=linux GOARCH=${GOARCH} CGO_ENABLED=1
            "CC=${CMAKE_C_COMPILER}" "OBJCOPY=${CMAKE_OBJCOPY}" GO_THREAD_POINTER=${go_thread_pointer}
            CGO_CPPFLAGS=-DGOSPIRO_HEADERS=${headers_digest}
            "${GO}" build ${ARGN} -o "${output}" ${package}
    DEPENDS ${go_sources} ${public_headers}
            "${CMAKE_CURRENT_FUNCTION_LIST_DIR}/link.sh" "${CMAKE_CURRENT_FUNCTION_LIST_DIR}/exports.map"
    WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}"
    COMMENT "Building ${target} with Go"
    VERBATIM)
  add_custom_target(${target} ALL DEPENDS "${output}")
endfunction()

# gospiro_add_library(target output [TAGS tag...] [LINK_FLAGS flag...]) adds a
# target that builds the guarded library.
function(gospiro_add_library target output)
  cmake_parse_arguments(PARSE_ARGV 2 arg "" "" "TAGS;LINK_FLAGS")
  string(JOIN "," tags guarded ${arg_TAGS})
  string(JOIN " " link_flags ${arg_LINK_FLAGS})
  gospiro_go_build(${target} "${output}" ./capi -buildmode=c-shared -trimpath -tags=${tags}
    "-ldflags=-extld \"sh '${CMAKE_CURRENT_FUNCTION_LIST_DIR}/link.sh'\" -extldflags \"${link_flags}\"")
endfunction()
