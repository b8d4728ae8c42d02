#include "measure.h"

#include <malloc.h>
#include <math.h>
#include <pthread.h>
#include <sys/resource.h>
#include <time.h>
#include <unistd.h>

#include "support.h"

/* The callbacks do the least that uses their arguments. */
typedef struct {
    bezctx base;
    double sum;
} sink;

static void moveto(bezctx *bc, double x, double y, int open)
{
    ((sink *)bc)->sum += x + y + open;
}

static void lineto(bezctx *bc, double x, double y)
{
    ((sink *)bc)->sum += x + y;
}

static void quadto(bezctx *bc, double x1, double y1, double x2, double y2)
{
    ((sink *)bc)->sum += x1 + y1 + x2 + y2;
}

static void curveto(bezctx *bc, double x1, double y1, double x2, double y2, double x3, double y3)
{
    ((sink *)bc)->sum += x1 + y1 + x2 + y2 + x3 + y3;
}

static void mark_knot(bezctx *bc, int index)
{
    ((sink *)bc)->sum += index;
}

bool draws(runner r, const contour *c)
{
    sink s = {{moveto, lineto, quadto, curveto, mark_knot}, 0};
    return r.lib->SpiroCPsToBezier2(c->points, c->n, r.ncq, 1, &s.base);
}

static double now(void)
{
    struct timespec t;
    clock_gettime(CLOCK_MONOTONIC, &t);
    return t.tv_sec + 1e-9 * t.tv_nsec;
}

typedef struct {
    runner runner;
    const contour_set *set;
    long passes;
} job;

static void *run_job(void *argument)
{
    const job *j = argument;
    for (long pass = 0; pass < j->passes; pass++)
        for (int i = 0; i < j->set->count; i++)
            draws(j->runner, &j->set->contours[i]);
    return NULL;
}

double time_passes(runner r, const contour_set *set, long passes)
{
    job j = {r, set, passes};
    pthread_t others[r.threads];
    double start = now();
    for (int i = 1; i < r.threads; i++)
        if (pthread_create(&others[i], NULL, run_job, &j))
            die("cannot start a thread");
    run_job(&j);
    for (int i = 1; i < r.threads; i++)
        pthread_join(others[i], NULL);
    return (now() - start) / passes / r.threads;
}

void race(const runner sides[2], const contour_set *set, double seconds, double best[2])
{
    enum { LEAST_ROUNDS = 3 };
    /* Long enough to hide the clock, and the start of a thread. */
    double round_seconds = sides[1].threads > 1 ? 0.04 : 0.005, end = now() + seconds;
    best[0] = time_passes(sides[0], set, 1);
    best[1] = time_passes(sides[1], set, 1);
    for (int round = 0; round < LEAST_ROUNDS || now() < end; round++)
        for (int i = 0; i < 2; i++)
            best[i] = fmin(best[i], time_passes(sides[i], set, (long)ceil(round_seconds / best[i])));
}

double slowest_contour(runner r, const contour_set *set)
{
    enum { TRIES = 5 };
    double slowest = 0;
    for (int i = 0; i < set->count; i++) {
        contour_set one = {.contours = &set->contours[i], .count = 1};
        double best = INFINITY;
        for (int try = 0; try < TRIES && best > slowest; try++)
            best = fmin(best, time_passes(r, &one, 1));
        slowest = fmax(slowest, best);
    }
    return slowest;
}

/* Page faults are counted exactly, where the resident size is only sampled. */
double memory_touched(runner r, const contour *c)
{
    struct rusage before, after;
    malloc_trim(0);
    getrusage(RUSAGE_SELF, &before);
    draws(r, c);
    getrusage(RUSAGE_SELF, &after);
    return (double)(after.ru_minflt - before.ru_minflt) * sysconf(_SC_PAGESIZE);
}
