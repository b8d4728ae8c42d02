# Writes the names that the library exports, in the form that each linker takes.
# They are the functions that the public headers declare, and one that libspiro
# exports without declaring it.

set(exports spiroreverse)
foreach(header IN LISTS public_headers)
  file(READ "${header}" text)
  # A prototype starts in the first column, and a typedef is none.
  string(REGEX MATCHALL "\n[A-Za-z][A-Za-z0-9_ *]*[ *][A-Za-z0-9_]+\\(" prototypes "${text}")
  list(FILTER prototypes EXCLUDE REGEX "^\ntypedef")
  list(TRANSFORM prototypes REPLACE "^.*[ *]([A-Za-z0-9_]+)\\($" "\\1")
  list(APPEND exports ${prototypes})
endforeach()
list(SORT exports)

set(exports_stem "${PROJECT_BINARY_DIR}/link/exports")
list(JOIN exports "\n" lines)
file(CONFIGURE OUTPUT "${exports_stem}.txt" CONTENT "${lines}\n")
file(CONFIGURE OUTPUT "${exports_stem}.def" CONTENT "EXPORTS\n${lines}\n")
list(JOIN exports "\n_" lines)
file(CONFIGURE OUTPUT "${exports_stem}.apple" CONTENT "_${lines}\n")
# The symbols have no version, as in the original.
list(JOIN exports ";\n" lines)
file(CONFIGURE OUTPUT "${exports_stem}.map" CONTENT "{\nglobal:\n${lines};\nlocal: *;\n};\n")
