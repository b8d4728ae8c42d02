/* Children, faults and what the kernel knows of the process. */
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "host.h"

/* Kills a process that hangs, whatever it has blocked, and one whose parent
 * has gone. $SPIRO_HOST_PATIENCE is in seconds. */
static void limit_life(void)
{
    const char *patience = getenv("SPIRO_HOST_PATIENCE");
    struct sigevent event = {.sigev_notify = SIGEV_SIGNAL, .sigev_signo = SIGKILL};
    struct itimerspec limit = {.it_value.tv_sec = patience ? atoi(patience) : 120};
    timer_t timer;

    prctl(PR_SET_PDEATHSIG, SIGKILL);
    CHECK(timer_create(CLOCK_MONOTONIC, &event, &timer) == 0 && timer_settime(timer, 0, &limit, NULL) == 0);
}

pid_t spawn(void (*run)(void))
{
    pid_t child = fork();

    CHECK(child >= 0);
    if (child == 0) {
        limit_life();
        run();
        exit(0);
    }
    return child;
}

int wait_for(pid_t child)
{
    int status;

    CHECK(waitpid(child, &status, 0) == child);
    return status;
}

void in_child(void (*run)(void))
{
    CHECK(wait_for(spawn(run)) == 0);
}

long process_status(const char *field)
{
    FILE *status = fopen("/proc/self/status", "r");
    size_t length = strlen(field);
    char line[256];

    CHECK(status);
    do
        CHECK(fgets(line, sizeof line, status));
    while (strncmp(line, field, length) != 0 || line[length] != ':');
    fclose(status);
    return atol(line + length + 1);
}

static struct {
    spiro_cp *points;
    void (*on_fault)(void);
} trap;

static void spring_trap(int number)
{
    (void)number;
    trap.on_fault();
    CHECK(mprotect(trap.points, 1, PROT_READ) == 0);
}

int draws_with_fault(void (*on_fault)(void))
{
    size_t size = SMALL_POINTS * sizeof(spiro_cp);
    pen p = new_pen();

    trap.on_fault = on_fault;
    trap.points = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    CHECK(trap.points != MAP_FAILED);
    fill_ring(trap.points, SMALL_POINTS);
    CHECK(mprotect(trap.points, size, PROT_NONE) == 0 && signal(SIGSEGV, spring_trap) != SIG_ERR);
    int drawn = draw_points(trap.points, SMALL_POINTS, &p) && p.digest == digests[SMALL];
    CHECK(signal(SIGSEGV, SIG_DFL) != SIG_ERR && munmap(trap.points, size) == 0);
    return drawn;
}
