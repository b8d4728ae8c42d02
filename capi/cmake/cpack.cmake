# CPack reads this for each kind of package. A .deb would go to /usr by default,
# over the system's libspiro; a tarball has no prefix.
if(CPACK_GENERATOR STREQUAL "DEB")
  set(CPACK_PACKAGING_INSTALL_PREFIX "${CPACK_GOSPIRO_PREFIX}")
endif()
