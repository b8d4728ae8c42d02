/* Children, threads and what the kernel knows of the process. */
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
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

typedef struct {
    pthread_barrier_t start;
    void (*run)(void);
} team;

static void *join_team(void *argument)
{
    team *t = argument;

    pthread_barrier_wait(&t->start);
    t->run();
    return NULL;
}

void on_threads(int count, void (*run)(void))
{
    pthread_t threads[count];
    team t = {.run = run};

    pthread_barrier_init(&t.start, NULL, (unsigned)count);
    for (int i = 0; i < count; i++)
        CHECK(pthread_create(&threads[i], NULL, join_team, &t) == 0);
    for (int i = 0; i < count; i++)
        CHECK(pthread_join(threads[i], NULL) == 0);
    pthread_barrier_destroy(&t.start);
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

void nap(int milliseconds)
{
    struct timespec left = {milliseconds / 1000, milliseconds % 1000 * 1000000L};

    while (nanosleep(&left, &left) != 0)
        continue;
}
