//go:build guarded

/* The parts of starting the runtime that are particular to Linux. */
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/auxv.h>
#include <sys/mman.h>

#include "runtime.h"

/* The runtime dies if it is refused any of these. It reserves 1.2 GB for its
 * tables and first arena, and malloc reserves 64 MB for each of its threads. */
#define THREADS 8
#define ADDRESS_SPACE ((size_t)(1280 + 64 * THREADS) << 20)
#define WRITABLE_MEMORY ((size_t)96 << 20)

static void *wait_at(void *gate)
{
    pthread_mutex_lock(gate);
    pthread_mutex_unlock(gate);
    return NULL;
}

static int can_have_threads(void)
{
    pthread_mutex_t gate = PTHREAD_MUTEX_INITIALIZER;
    pthread_t threads[THREADS];
    int count = 0;

    pthread_mutex_lock(&gate);
    while (count < THREADS && pthread_create(&threads[count], NULL, wait_at, &gate) == 0)
        count++;
    pthread_mutex_unlock(&gate);
    for (int i = 0; i < count; i++)
        pthread_join(threads[i], NULL);
    return count == THREADS;
}

/* Asking for everything at once, and giving it back, covers every kind of
 * limit along with what the host has used of it. */
int runtime_has_room(void)
{
    void *space = mmap(NULL, ADDRESS_SPACE, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    int has_room;

    if (space == MAP_FAILED)
        return 0;
    has_room = mprotect(space, WRITABLE_MEMORY, PROT_READ | PROT_WRITE) == 0 && can_have_threads();
    munmap(space, ADDRESS_SPACE);
    return has_room;
}

/* Go expects what the kernel puts on a new program's stack: the arguments, the
 * environment and the auxiliary vector, in a row. Of the host's environment it
 * gets only our own variable, so that GOGC and the like do nothing. */
char **runtime_arguments(void)
{
    static const unsigned long wanted[] = {AT_PAGESZ, AT_HWCAP, AT_HWCAP2, AT_SECURE, AT_SYSINFO_EHDR};
    enum { count = sizeof wanted / sizeof *wanted };
    static char kernel_setting[64];
    static struct {
        char *arguments[2];
        char *environment[3];
        unsigned long auxiliary[count + 1][2];
    } start = {
        .arguments = {"libspiro"},
        .environment = {
            "GODEBUG="
            "asyncpreemptoff=1,"                    /* preemption would send SIGURG */
            "gcshrinkstackoff=1,"                   /* keep the room for the host's handlers */
            "containermaxprocs=0,updatemaxprocs=0", /* these hold cgroup files open */
            kernel_setting,
        },
    };
    const char *kernel = getenv("GOSPIRO_KERNEL");

    snprintf(kernel_setting, sizeof kernel_setting, "GOSPIRO_KERNEL=%s", kernel ? kernel : "");
    for (int i = 0; i < count; i++) {
        start.auxiliary[i][0] = wanted[i];
        start.auxiliary[i][1] = getauxval(wanted[i]);
    }
    return start.arguments;
}
