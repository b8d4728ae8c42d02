#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <ucontext.h>
#include <windows.h>

int setenv(const char *name, const char *value, int overwrite)
{
    return overwrite || !getenv(name) ? _putenv_s(name, value) : 0;
}

long sysconf(int name)
{
    SYSTEM_INFO system;

    GetSystemInfo(&system);
    return name == _SC_PAGESIZE ? (long)system.dwPageSize : -1;
}

void *dlopen(const char *path, int flags)
{
    (void)flags;
    return LoadLibraryA(path);
}

void *dlsym(void *library, const char *name)
{
    return (void *)GetProcAddress(library, name);
}

int dlclose(void *library)
{
    return !FreeLibrary(library);
}

const char *dlerror(void)
{
    static char message[32];

    snprintf(message, sizeof message, "Windows error %lu", GetLastError());
    return message;
}

static DWORD page_protection(int protection)
{
    return protection & PROT_WRITE ? PAGE_READWRITE : protection & PROT_READ ? PAGE_READONLY : PAGE_NOACCESS;
}

void *mmap(void *address, size_t size, int protection, int flags, int file, long offset)
{
    (void)flags, (void)file, (void)offset;
    return VirtualAlloc(address, size, MEM_RESERVE | MEM_COMMIT, page_protection(protection));
}

int mprotect(void *address, size_t size, int protection)
{
    DWORD old;

    return VirtualProtect(address, size, page_protection(protection), &old) ? 0 : -1;
}

int getcontext(ucontext_t *context)
{
    *context = (ucontext_t){0};
    return 0;
}

static void CALLBACK run_context(void *argument)
{
    ucontext_t *context = argument;

    context->run();
    SwitchToFiber(context->uc_link->fiber);
}

void makecontext(ucontext_t *context, void (*run)(void), int argument_count)
{
    (void)argument_count;
    context->run = run;
    context->fiber = CreateFiber(context->uc_stack.ss_size, run_context, context);
}

int swapcontext(ucontext_t *from, const ucontext_t *to)
{
    /* A context that has no fiber yet is the thread's own. */
    if (!from->fiber)
        from->fiber = ConvertThreadToFiber(NULL);
    SwitchToFiber(to->fiber);
    return 0;
}
