/* Timing and memory of a library's calls, with callbacks. */
#ifndef BENCH_MEASURE_H
#define BENCH_MEASURE_H

#include "contours.h"
#include "library.h"

/* One side of a comparison. */
typedef struct {
    const library *lib;
    int ncq;
    int threads; /* each draws the whole set */
} runner;

bool draws(runner r, const contour *c);

/* Draws the set over and over, and returns the seconds for each pass of each thread. */
double time_passes(runner r, const contour_set *set, long passes);

/* Times two runners in alternating rounds for about the given time, and gives
 * each one's seconds a pass in its fastest round. */
void race(const runner sides[2], const contour_set *set, double seconds, double best[2]);

/* The seconds that the slowest contour takes, at the best of several tries. */
double slowest_contour(runner r, const contour_set *set);

/* The bytes of fresh memory that drawing the contour touches. */
double memory_touched(runner r, const contour *c);

#endif
