# The harness, the benchmark, the examples and the tests of the C interface.
# The tests in compat/ run them.

include_directories("${PROJECT_SOURCE_DIR}/include")
add_compile_definitions(_GNU_SOURCE)
find_package(Threads REQUIRED)

add_library(harness STATIC harness/contours.c harness/generate.c harness/library.c harness/support.c)
target_include_directories(harness PUBLIC harness)
target_link_libraries(harness PUBLIC m ${CMAKE_DL_LIBS})

add_executable(spiro-compare harness/compare.c harness/calls.c harness/judge.c harness/outcome.c
  harness/rules.c harness/witness.c)
target_link_libraries(spiro-compare PRIVATE harness)
