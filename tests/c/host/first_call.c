/* What the first call costs, which starts Go's runtime: each trial is a new
 * process that loads the library and draws a small contour twice. */
#include <stdio.h>
#include <sys/mman.h>

#include "host.h"
#include "timing.h"

enum { TRIALS = 101 };

static struct {
    double load[TRIALS], first[TRIALS], second[TRIALS];
} *times;
static int trial;

static double time_of_call(void)
{
    pen p = new_pen();
    double start = nanoseconds();

    CHECK(draw(SMALL, &p));
    return nanoseconds() - start;
}

static void run_trial(void)
{
    double start = nanoseconds();

    load();
    times->load[trial] = nanoseconds() - start;
    times->first[trial] = time_of_call();
    times->second[trial] = time_of_call();
}

int main(int argc, char **argv)
{
    if (argc != 2) {
        fputs("usage: spiro-first-call LIBRARY\n", stderr);
        return 2;
    }
    library_path = argv[1];
    make_contours();
    times = mmap(NULL, sizeof *times, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    CHECK(times != MAP_FAILED);
    for (trial = 0; trial < TRIALS; trial++)
        in_child(run_trial);
    printf("Loading takes %.2f ms, the first call %.2f ms and the second %.3f ms (medians of %d processes)\n",
           median(times->load, TRIALS) / 1e6, median(times->first, TRIALS) / 1e6, median(times->second, TRIALS) / 1e6,
           TRIALS);
    return 0;
}
