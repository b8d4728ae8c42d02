/* What Go would change in a Windows process, or be steered by. */
#include <dlfcn.h>
#include <stdlib.h>
#include <string.h>
#include <windows.h>
#include <winternl.h>
#include <xmmintrin.h>

#include "host.h"

static void idle(void)
{
    long threads = process_status("Threads");
    __typeof__(LibSpiroVersion) *version = dlsym(load(), "LibSpiroVersion");

    CHECK(strcmp(version(), "1.5") == 0);
    nap(20);
    CHECK(process_status("Threads") == threads);
}

typedef struct {
    UINT error_mode;
    BOOL boost_disabled;
    int flags; /* of the process's environment block, with that for long paths */
} settings;

static settings read_settings(void)
{
    settings s = {.error_mode = GetErrorMode(), .flags = ((BYTE *)NtCurrentTeb()->ProcessEnvironmentBlock)[3]};

    CHECK(GetProcessPriorityBoost(GetCurrentProcess(), &s.boost_disabled));
    return s;
}

static void settings_stay(void)
{
    settings before, after;

    SetErrorMode(0);
    before = read_settings();
    load();
    CHECK(draws(VAST));
    after = read_settings();
    CHECK(memcmp(&before, &after, sizeof before) == 0);
}

/* A runtime that read this would end the process. */
static void foreign_environment(void)
{
    CHECK(setenv("GOMEMLIMIT", "nonsense", 1) == 0);
    load();
    CHECK(draws(MEDIUM));
}

/* Delphi programs trap like this. */
static void unusual_arithmetic(void)
{
    unsigned modes = (_mm_getcsr() & ~(_MM_MASK_INVALID | _MM_MASK_DIV_ZERO | _MM_EXCEPT_MASK)) | _MM_ROUND_UP;

    load();
    _mm_setcsr(modes);
    CHECK(draws(SMALL) && draws(VAST));
    CHECK((_mm_getcsr() & ~_MM_EXCEPT_MASK) == modes);
}

static LONG CALLBACK report_crash(EXCEPTION_POINTERS *exception)
{
    CHECK(exception->ExceptionRecord->ExceptionCode == EXCEPTION_ACCESS_VIOLATION);
    _Exit(0);
}

static void crash(void)
{
    static int *volatile nowhere;

    *nowhere = 1;
}

/* Go's exception handlers see the crash first, and must pass it on. */
static void crash_handler_runs(void)
{
    SetUnhandledExceptionFilter(report_crash);
    load();
    draws_with(SMALL, crash);
    CHECK(!"the call returned");
}

const scenario setting_scenarios[] = {
    {"idle", idle},
    {"settings/unchanged", settings_stay},
    {"environment/foreign", foreign_environment},
    {"environment/arithmetic", unusual_arithmetic},
    {"exceptions/crash-handler", crash_handler_runs},
    {0},
};
