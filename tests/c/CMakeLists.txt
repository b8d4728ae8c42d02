# The harness, the benchmark, the examples and the tests of the C interface.
# The tests in compat/ run them.

include_directories("${PROJECT_SOURCE_DIR}/include")
add_compile_definitions(_GNU_SOURCE)

foreach(example glyph editor)
  add_executable(example-${example} examples/${example}.c)
  target_link_libraries(example-${example} PRIVATE gospiro::spiro)
endforeach()

file(GLOB api_sources CONFIGURE_DEPENDS api/*.c)
add_executable(spiro-api ${api_sources})
target_link_libraries(spiro-api PRIVATE gospiro::spiro m)

add_library(harness STATIC harness/calls.c harness/contours.c harness/files.c harness/generate.c
  harness/library.c harness/outcome.c harness/rules.c harness/support.c harness/wire.c harness/witness.c)
target_include_directories(harness PUBLIC harness)
target_link_libraries(harness PUBLIC m ${CMAKE_DL_LIBS})

add_executable(spiro-compare harness/compare.c harness/candidate.c harness/judge.c)
target_link_libraries(spiro-compare PRIVATE harness)

add_executable(spiro-proxy harness/proxy.c)
target_link_libraries(spiro-proxy PRIVATE harness)

add_executable(spiro-bench bench/bench.c bench/measure.c bench/rows.c)
target_link_libraries(spiro-bench PRIVATE harness Threads::Threads)

gospiro_add_archive(go-archive-purego purego ${guard_tag})
gospiro_add_library(libspiro-purego go-archive-purego)
set_target_properties(libspiro-purego PROPERTIES
  OUTPUT_NAME spiro SOVERSION 1 LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/purego")

set(GOSPIRO_ORACLE "/usr/lib/${CMAKE_LIBRARY_ARCHITECTURE}/libspiro.so.1" CACHE FILEPATH "The original libspiro")
file(GLOB corpus CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/../shared/corpus/contours/*.txt")
add_custom_target(bench
  COMMAND spiro-bench --purego "$<TARGET_FILE:libspiro-purego>" "${GOSPIRO_ORACLE}" "$<TARGET_FILE:gospiro::spiro>" ${corpus}
  USES_TERMINAL VERBATIM)
