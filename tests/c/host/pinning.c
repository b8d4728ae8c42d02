/* A first call from a thread that is pinned to one processor. */
#include <dirent.h>
#include <pthread.h>
#include <sched.h>
#include <semaphore.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "host.h"

static cpu_set_t processors_of(pid_t thread)
{
    cpu_set_t set;

    CHECK(sched_getaffinity(thread, sizeof set, &set) == 0);
    return set;
}

static cpu_set_t pin_thread(void)
{
    cpu_set_t one;

    CPU_ZERO(&one);
    CPU_SET(sched_getcpu(), &one);
    CHECK(sched_setaffinity(0, sizeof one, &one) == 0);
    return one;
}

static void check_other_threads_have(const cpu_set_t *expected)
{
    DIR *tasks = opendir("/proc/self/task");
    int others = 0;

    CHECK(tasks);
    for (struct dirent *task; (task = readdir(tasks));) {
        pid_t thread = atoi(task->d_name);
        cpu_set_t its;

        /* A thread that has ended may still be listed. */
        if (thread > 0 && thread != getpid() && sched_getaffinity(thread, sizeof its, &its) == 0) {
            CHECK(CPU_EQUAL(&its, expected));
            others++;
        }
    }
    closedir(tasks);
    CHECK(others > 0);
}

static sem_t first_is_inside, second_has_drawn;

static void *draw_second(void *unused)
{
    sem_wait(&first_is_inside);
    CHECK(draws(SMALL));
    sem_post(&second_has_drawn);
    return unused;
}

static void wait_for_second(void)
{
    sem_post(&first_is_inside);
    sem_wait(&second_has_drawn);
}

/* A runtime with one processor hangs here. */
static void check_two_threads_fit_inside(void)
{
    pthread_t second;

    sem_init(&first_is_inside, 0, 0);
    sem_init(&second_has_drawn, 0, 0);
    CHECK(pthread_create(&second, NULL, draw_second, NULL) == 0);
    CHECK(draws_with_fault(wait_for_second) && pthread_join(second, NULL) == 0);
}

static cpu_set_t at_least_two_processors(void)
{
    cpu_set_t all = processors_of(0);

    if (CPU_COUNT(&all) < 2) {
        fputs("This scenario needs two processors.\n", stderr);
        exit(EXIT_CANNOT_RUN);
    }
    return all;
}

static void pinned_for_first_call(void)
{
    cpu_set_t all = at_least_two_processors(), one, afterwards;

    load();
    one = pin_thread();
    CHECK(draws(SMALL));
    afterwards = processors_of(0);
    CHECK(CPU_EQUAL(&afterwards, &one));
    check_other_threads_have(&all);
    check_two_threads_fit_inside();
}

/* As under taskset, until the host lets its threads go. */
static void pinned_from_the_start(void)
{
    cpu_set_t all = at_least_two_processors(), one = pin_thread();

    load();
    CHECK(draws(SMALL));
    check_other_threads_have(&one);
    CHECK(sched_setaffinity(0, sizeof all, &all) == 0);
    check_two_threads_fit_inside();
}

const scenario pinning_scenarios[] = {
    {"pinned/first-call", pinned_for_first_call},
    {"pinned/from-the-start", pinned_from_the_start},
    {0},
};
