# The tests that compat/wine_test.go runs on the DLL. Most of their sources are
# those for Linux, over the stand-ins in posix/.

include_directories("${PROJECT_SOURCE_DIR}/include" posix)
add_compile_options(-include "${CMAKE_CURRENT_SOURCE_DIR}/posix/posix.h")
add_link_options(-static)
# Beside the DLL, where Windows looks for it.
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")

add_library(posix OBJECT posix/posix.c)

file(GLOB api_sources CONFIGURE_DEPENDS ../api/*.c)
add_executable(spiro-api ${api_sources})
target_link_libraries(spiro-api PRIVATE posix gospiro::spiro)

add_executable(spiro-host run.c settings.c ../host/main.c ../host/drawing.c ../host/memory.c ../host/support.c
  ../host/threads.c)
target_include_directories(spiro-host PRIVATE ../host)
target_link_libraries(spiro-host PRIVATE posix winpthread)
# Debian builds winpthread for msvcrt.dll, which has another name for this function.
target_link_options(spiro-host PRIVATE LINKER:--defsym=_setjmp=__intrinsic_setjmpex)

set(harness calls contours library outcome proxy rules support wire witness)
list(TRANSFORM harness REPLACE ".+" "../harness/\\0.c")
add_executable(spiro-proxy ${harness})
target_link_libraries(spiro-proxy PRIVATE posix)

gospiro_add_archive(go-archive-unguarded)
gospiro_add_library(unguarded go-archive-unguarded)
set_target_properties(unguarded PROPERTIES PREFIX "")

add_library(bcryptprimitives MODULE bcryptprimitives.c)
target_link_libraries(bcryptprimitives PRIVATE advapi32)
set_target_properties(bcryptprimitives PROPERTIES PREFIX "")
