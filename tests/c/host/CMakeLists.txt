# The programs that test the library's behaviour inside a host. compat/ runs them.

add_compile_definitions(_GNU_SOURCE)
include_directories("${PROJECT_SOURCE_DIR}/include")

add_library(host-support STATIC drawing.c process.c support.c)
target_link_libraries(host-support PUBLIC Threads::Threads ${CMAKE_DL_LIBS} m rt)

add_library(scenarios OBJECT main.c run.c limits.c fork.c signals.c collector.c threads.c pinning.c memory.c)
add_executable(spiro-host)
target_link_libraries(spiro-host PRIVATE scenarios host-support)

if(CMAKE_CROSSCOMPILING OR NOT BUILD_TESTING)
  return()
endif()

# With "" for its library, this one finds libspiro.a's functions in itself.
add_executable(spiro-host-static)
target_link_libraries(spiro-host-static PRIVATE scenarios host-support "${static_library}")
target_link_options(spiro-host-static PRIVATE LINKER:--undefined=LibSpiroVersion,--strip-debug)
set_target_properties(spiro-host-static PROPERTIES ENABLE_EXPORTS ON)
add_dependencies(spiro-host-static libspiro-static)

add_executable(spiro-shim inkscape.c)
target_link_libraries(spiro-shim PRIVATE ${CMAKE_DL_LIBS})

include(CheckLanguage)
check_language(CXX)
if(CMAKE_CXX_COMPILER)
  enable_language(CXX)
  add_executable(spiro-throw throw.cpp)
  target_link_libraries(spiro-throw PRIVATE gospiro::spiro)
endif()

# Libraries that each lack one guard.
foreach(guard pthread_atfork runtime_reserve_stack runtime_leave_signals_alone runtime_affordable_processors
    runtime_unpin_thread gospiro_malloc)
  gospiro_add_library(without-${guard} go-archive)
  target_sources(without-${guard} PRIVATE without.c)
  target_link_options(without-${guard} PRIVATE LINKER:--wrap=${guard},--strip-debug)
  set_target_properties(without-${guard} PROPERTIES PREFIX "")
endforeach()

set(plain_library "${CMAKE_CURRENT_BINARY_DIR}/plain.so")
gospiro_go_build(plain "${plain_library}" ./capi FLAGS -buildmode=c-shared)

add_executable(spiro-overhead overhead.c)
target_link_libraries(spiro-overhead PRIVATE ${CMAKE_DL_LIBS})
add_executable(spiro-first-call first_call.c)
target_link_libraries(spiro-first-call PRIVATE host-support)
add_custom_target(bench-guards
  COMMAND spiro-overhead "$<TARGET_FILE:gospiro::spiro>" "${plain_library}"
  COMMAND spiro-first-call "$<TARGET_FILE:gospiro::spiro>"
  VERBATIM)
add_dependencies(bench-guards plain)
