//go:build guarded

/* The processors, the room and the arguments that the runtime starts with.
 *
 * The runtime dies if it is refused memory or a thread. So the guards ask first
 * and give back what they got, which covers every kind of limit along with what
 * the host has used of it. */
#define _GNU_SOURCE
#include <pthread.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/auxv.h>
#include <sys/mman.h>
#include <unistd.h>

#include "runtime.h"

#define MB ((size_t)1 << 20)

/* What the runtime takes, as observed and rounded up. The scenarios under
 * limits/ in tests/c/host fail if these are too small. */
#define GO_ADDRESS_SPACE (1280 * MB) /* its tables and first arena, nearly all only reserved */
#define GO_WRITABLE (96 * MB)        /* the part of that which it makes writable */
#define GO_CHORE_THREADS 6           /* besides up to one a processor */
#define THREAD_ARENA (64 * MB)       /* malloc reserves this for each thread */
#define HEAP_ARENA (64 * MB)         /* Go's heap grows by aligned blocks of this size */
#define HEAP_PER_POINT 2048          /* about 400 bytes live, and a few times that in garbage */

static cpu_set_t processors_at_load;

__attribute__((constructor)) static void note_processors(void)
{
    sched_getaffinity(0, sizeof processors_at_load, &processors_at_load);
}

static void add_processors_of(pid_t thread, cpu_set_t *set)
{
    cpu_set_t its;

    if (sched_getaffinity(thread, sizeof its, &its) == 0)
        CPU_OR(set, set, &its);
}

/* Linux has no mask for a process, only one for each thread, and the caller may
 * be pinned. Go's own threads keep to where the host has been, which respects
 * taskset. But Go also admits only so many of the host's threads at once, and
 * those can move anywhere in the cpuset. The kernel cuts a full mask to that. */
int runtime_unpin_thread(void)
{
    cpu_set_t known = processors_at_load, cpuset;

    add_processors_of(0, &known);
    add_processors_of(getpid(), &known);
    memset(&cpuset, 0xff, sizeof cpuset);
    sched_setaffinity(0, sizeof cpuset, &cpuset);
    sched_getaffinity(0, sizeof cpuset, &cpuset);
    sched_setaffinity(0, sizeof known, &known);
    return CPU_COUNT(&cpuset);
}

static void *wait_at(void *gate)
{
    pthread_mutex_lock(gate);
    pthread_mutex_unlock(gate);
    return NULL;
}

static int can_have_threads(int wanted)
{
    pthread_mutex_t gate = PTHREAD_MUTEX_INITIALIZER;
    pthread_t threads[wanted];
    int count = 0;

    pthread_mutex_lock(&gate);
    while (count < wanted && pthread_create(&threads[count], NULL, wait_at, &gate) == 0)
        count++;
    pthread_mutex_unlock(&gate);
    for (int i = 0; i < count; i++)
        pthread_join(threads[i], NULL);
    return count == wanted;
}

/* Whether the process can have all of these at once. */
static int can_have(size_t address_space, size_t writable, int threads)
{
    void *space = mmap(NULL, address_space, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    int can;

    if (space == MAP_FAILED)
        return 0;
    can = mprotect(space, writable, PROT_READ | PROT_WRITE) == 0 && (threads == 0 || can_have_threads(threads));
    munmap(space, address_space);
    return can;
}

int runtime_affordable_processors(int wanted)
{
    int processors = wanted;

    for (; processors > 0; processors /= 2) {
        int threads = GO_CHORE_THREADS + processors;

        if (can_have(GO_ADDRESS_SPACE + (size_t)threads * THREAD_ARENA, GO_WRITABLE, threads))
            break;
    }
    return processors;
}

int runtime_has_room_for(size_t points)
{
    size_t heap = points * HEAP_PER_POINT;

    /* One arena for rounding up, and one for alignment. */
    return can_have(heap + 2 * HEAP_ARENA, heap, 0);
}

/* Go expects what the kernel puts on a new program's stack: the arguments, the
 * environment and the auxiliary vector, in a row. Of the host's environment it
 * gets only our own variable, so that GOGC and the like do nothing. */
char **runtime_arguments(int processors)
{
    static const unsigned long wanted[] = {AT_PAGESZ, AT_HWCAP, AT_HWCAP2, AT_SECURE, AT_SYSINFO_EHDR};
    enum { count = sizeof wanted / sizeof *wanted };
    static char processors_setting[32], kernel_setting[64];
    static struct {
        char *arguments[2];
        char *environment[4];
        unsigned long auxiliary[count + 1][2];
    } start = {
        .arguments = {"libspiro"},
        .environment = {
            "GODEBUG="
            "asyncpreemptoff=1,"   /* preemption would send SIGURG */
            "gcshrinkstackoff=1,"  /* keep the room for the host's handlers */
            "containermaxprocs=0", /* it would hold cgroup files open */
            processors_setting,
            kernel_setting,
        },
    };
    const char *kernel = getenv("GOSPIRO_KERNEL");

    snprintf(processors_setting, sizeof processors_setting, "GOMAXPROCS=%d", processors);
    snprintf(kernel_setting, sizeof kernel_setting, "GOSPIRO_KERNEL=%s", kernel ? kernel : "");
    for (int i = 0; i < count; i++) {
        start.auxiliary[i][0] = wanted[i];
        start.auxiliary[i][1] = getauxval(wanted[i]);
    }
    return start.arguments;
}
