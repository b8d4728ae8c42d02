/* Go's threads and the buffers' destructor run the library's code until the
 * process ends, so FreeLibrary must not unmap it. On other systems the linker's
 * -z nodelete does this. */
#include <windows.h>

__attribute__((constructor)) static void pin_library(void)
{
    static const wchar_t inside_library;
    HMODULE library;

    GetModuleHandleExW(GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS | GET_MODULE_HANDLE_EX_FLAG_PIN, &inside_library,
                       &library);
}
