# The programs that test the library's behaviour inside a host. compat/ runs them.

add_compile_definitions(_GNU_SOURCE)
include_directories("${PROJECT_SOURCE_DIR}/include")
find_package(Threads REQUIRED)

add_executable(spiro-host main.c drawing.c process.c limits.c fork.c signals.c threads.c memory.c)
target_link_libraries(spiro-host PRIVATE Threads::Threads ${CMAKE_DL_LIBS} m rt)
add_dependencies(spiro-host libspiro)

if(CMAKE_CROSSCOMPILING)
  return()
endif()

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
add_library(stand-ins STATIC without.c)
set_target_properties(stand-ins PROPERTIES POSITION_INDEPENDENT_CODE ON)
foreach(guard pthread_atfork runtime_reserve_stack runtime_leave_signals_alone runtime_affordable_processors)
  gospiro_add_library(without-${guard} "${CMAKE_CURRENT_BINARY_DIR}/without-${guard}.so"
    LINK_FLAGS -Wl,--wrap=${guard} "'$<TARGET_FILE:stand-ins>'")
endforeach()

set(plain_library "${CMAKE_CURRENT_BINARY_DIR}/plain.so")
gospiro_go_build(plain "${plain_library}" ./capi -buildmode=c-shared -trimpath)

add_executable(spiro-overhead overhead.c)
target_link_libraries(spiro-overhead PRIVATE ${CMAKE_DL_LIBS})
add_custom_target(bench-guards COMMAND spiro-overhead "$<TARGET_FILE:gospiro::spiro>" "${plain_library}" VERBATIM)
add_dependencies(bench-guards libspiro plain)
