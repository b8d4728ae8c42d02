# A toolchain file for windows/amd64, with Debian's MinGW-w64.
set(CMAKE_SYSTEM_NAME Windows)
set(CMAKE_SYSTEM_PROCESSOR x86_64)
set(CMAKE_C_COMPILER x86_64-w64-mingw32-gcc-win32)
foreach(tool ar nm objcopy objdump)
  string(TOUPPER ${tool} name)
  find_program(CMAKE_${name} x86_64-w64-mingw32-${tool} REQUIRED)
endforeach()

# FontForge is built on the UCRT, and a caller may pass our arrays to its own
# free. Debian's compiler has the UCRT too, but takes msvcrt.dll unless told.
set(CMAKE_C_FLAGS_INIT "-D_UCRT -D__MSVCRT_VERSION__=0xE00")
set(CMAKE_C_STANDARD_LIBRARIES "-nodefaultlibs -lmingw32 -lmingwex -lgcc -lgcc_eh -lucrt -lkernel32"
  CACHE STRING "The libraries that everything links")

# Without this gcc 12 takes NtCurrentTeb's small offset for a null pointer, and warns.
string(APPEND CMAKE_C_FLAGS_INIT " --param=min-pagesize=0")
