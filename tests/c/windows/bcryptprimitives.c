/* Go needs this function, which Windows 10 has and Wine 8.0 lacks. The tests put
 * it into their Wine prefix. It must never be shipped. */
#include <windows.h>

#include <ntsecapi.h>

__declspec(dllexport) BOOL WINAPI ProcessPrng(BYTE *data, SIZE_T size)
{
    return RtlGenRandom(data, (ULONG)size);
}
