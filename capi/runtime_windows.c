//go:build guarded

/* The guarded way into Go on Windows. The runtime starts at the first call, and
 * leaves the process's settings as they were. docs/hosts.md gives the reasons. */
#include <stdlib.h>
#include <wchar.h>
#include <windows.h>
#include <winternl.h>

#include "runtime.h"
#include "runtime_arithmetic.h"

/* cmake/expose-runtime.sh sends Go's calls of these functions here. The first
 * four would turn off the host's crash reports and its priority boosts, and
 * would run Go at each Ctrl-C. */

UINT runtime_SetErrorMode(UINT mode)
{
    (void)mode;
    return GetErrorMode();
}

HRESULT runtime_WerSetFlags(DWORD flags)
{
    (void)flags;
    return S_OK;
}

BOOL runtime_SetProcessPriorityBoost(HANDLE process, BOOL disable)
{
    (void)process, (void)disable;
    return TRUE;
}

BOOL runtime_SetConsoleCtrlHandler(PHANDLER_ROUTINE handler, BOOL add)
{
    (void)handler, (void)add;
    return TRUE;
}

/* Of the host's environment Go gets only our own variable, so that GOGC and the
 * like do nothing. Preemption would suspend the host's threads. */
wchar_t *runtime_GetEnvironmentStringsW(void)
{
#define SETTINGS L"GODEBUG=asyncpreemptoff=1\0GOSPIRO_KERNEL="
    enum { longest_value = 32 };
    /* The zeros after the value end both it and the list. */
    static wchar_t block[ARRAYSIZE(SETTINGS) + longest_value + 1] = SETTINGS;

    GetEnvironmentVariableW(L"GOSPIRO_KERNEL", block + ARRAYSIZE(SETTINGS) - 1, longest_value);
    return block;
}

BOOL runtime_FreeEnvironmentStringsW(wchar_t *block)
{
    (void)block;
    return TRUE;
}

static HANDLE ready;

void runtime_announce_ready(void)
{
    SetEvent(ready);
}

/* Go sets the flag for long paths in the process's environment block, which
 * changes how Windows reads every path of the host's. */
enum { PEB_FLAGS_OFFSET = 3, LONG_PATHS = 0x80 };

static BOOL CALLBACK start_runtime(INIT_ONCE *once, void *parameter, void **context)
{
    BYTE *flags = (BYTE *)NtCurrentTeb()->ProcessEnvironmentBlock + PEB_FLAGS_OFFSET;
    BYTE had_long_paths = *flags & LONG_PATHS;

    (void)once, (void)parameter, (void)context;
    ready = CreateEventW(NULL, TRUE, FALSE, NULL);
    if (!ready)
        return FALSE;
    runtime_constructor(0, NULL);
    WaitForSingleObject(ready, INFINITE);
    if (!had_long_paths)
        *flags &= (BYTE)~LONG_PATHS;
    return TRUE;
}

static int enter(gospiro_request *request)
{
    static INIT_ONCE started = INIT_ONCE_STATIC_INIT;

    if (!InitOnceExecuteOnce(&started, start_runtime, NULL, NULL))
        return 0;
    gospiro_serve(request);
    return 1;
}

int gospiro_enter(gospiro_request *request)
{
    return in_default_arithmetic(enter, request);
}
