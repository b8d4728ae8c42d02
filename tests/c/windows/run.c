/* The scenarios on Windows, and how one is run. */
#include <inttypes.h>
#include <stdio.h>
#include <string.h>
#include <windows.h>

#include <psapi.h>
#include <tlhelp32.h>

#include "host.h"

extern const scenario setting_scenarios[];

const scenario *const scenario_lists[] = {setting_scenarios, thread_scenarios, NULL};

int run_scenario(const scenario *s)
{
    char program[MAX_PATH], command[3 * MAX_PATH];
    FILE *child;

    CHECK(GetModuleFileNameA(NULL, program, sizeof program));
    /* cmd.exe takes off the outer quotes. */
    snprintf(command, sizeof command, "\"\"%s\" \"%s\" --digests\"", program, library_path);
    child = _popen(command, "r");
    CHECK(child);
    for (contour c = 0; c < CONTOURS; c++)
        CHECK(fscanf(child, "%" SCNx64, &digests[c]) == 1);
    CHECK(_pclose(child) == 0);
    s->run();
    return 0;
}

static long thread_count(void)
{
    HANDLE snapshot = CreateToolhelp32Snapshot(TH32CS_SNAPPROCESS, 0);
    PROCESSENTRY32 process = {.dwSize = sizeof process};

    CHECK(Process32First(snapshot, &process));
    while (process.th32ProcessID != GetCurrentProcessId())
        CHECK(Process32Next(snapshot, &process));
    CloseHandle(snapshot);
    return (long)process.cntThreads;
}

long process_status(const char *field)
{
    PROCESS_MEMORY_COUNTERS memory;

    if (strcmp(field, "Threads") == 0)
        return thread_count();
    CHECK(strcmp(field, "VmRSS") == 0 && GetProcessMemoryInfo(GetCurrentProcess(), &memory, sizeof memory));
    return (long)(memory.WorkingSetSize >> 10);
}
