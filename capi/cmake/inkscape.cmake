# The shim that takes over Inkscape's solver, and the launcher that preloads it.

add_library(inkscape-shim MODULE capi/inkscape/shim.c)
target_link_libraries(inkscape-shim PRIVATE gospiro::spiro)
# An RPATH, unlike a RUNPATH, wins over LD_LIBRARY_PATH: the shim must not get the original.
target_link_options(inkscape-shim PRIVATE LINKER:--disable-new-dtags)
set_target_properties(inkscape-shim PROPERTIES
  OUTPUT_NAME spiro-inkscape INSTALL_RPATH $ORIGIN BUILD_WITH_INSTALL_RPATH ON)
file(RELATIVE_PATH libdir_from_bindir "${CMAKE_INSTALL_FULL_BINDIR}" "${CMAKE_INSTALL_FULL_LIBDIR}")
configure_file(capi/inkscape/spiro-inkscape spiro-inkscape @ONLY)

install(TARGETS inkscape-shim LIBRARY DESTINATION "${CMAKE_INSTALL_LIBDIR}")
install(PROGRAMS "${PROJECT_BINARY_DIR}/spiro-inkscape" TYPE BIN)
