# Sets gospiro_version to MAJOR.MINOR.PATCH. The version is written only in
# gospiro.h, because that header must stand alone. Run with cmake -P, this prints it.

set(version_header "${CMAKE_CURRENT_LIST_DIR}/../../include/gospiro.h")
file(STRINGS "${version_header}" version_line REGEX "^#define GOSPIRO_VERSION ")
if(NOT version_line MATCHES " ([1-9][0-9]*)([0-9][0-9])([0-9][0-9])$")
  message(FATAL_ERROR "${version_header} must define GOSPIRO_VERSION as major * 10000 + minor * 100 + patch.")
endif()
math(EXPR version_minor "${CMAKE_MATCH_2}")
math(EXPR version_patch "${CMAKE_MATCH_3}")
set(gospiro_version ${CMAKE_MATCH_1}.${version_minor}.${version_patch})

if(CMAKE_SCRIPT_MODE_FILE)
  execute_process(COMMAND "${CMAKE_COMMAND}" -E echo ${gospiro_version})
endif()
