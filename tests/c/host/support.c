/* Helpers that work on Windows too. */
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "host.h"

void fail(const char *file, int line, const char *condition)
{
    fprintf(stderr, "%s:%d: not true: %s\n", file, line, condition);
    fflush(stderr);
    _Exit(1);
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

void nap(int milliseconds)
{
    struct timespec left = {milliseconds / 1000, milliseconds % 1000 * 1000000L};

    while (nanosleep(&left, &left) != 0)
        continue;
}
