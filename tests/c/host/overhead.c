/* What the guards add to a warm call: the same small contour through the
 * guarded library and a plain go build, in alternating batches. */
#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>

#include "spiroentrypoints.h"
#include "timing.h"

enum { BATCHES = 501, CALLS = 1000 };

typedef __typeof__(SpiroCPsToBezier2) *entry_point;

static entry_point load(const char *path)
{
    void *library = dlopen(path, RTLD_NOW);

    if (!library) {
        fprintf(stderr, "%s\n", dlerror());
        exit(1);
    }
    return dlsym(library, "SpiroCPsToBezier2");
}

static void move_to(bezctx *bc, double x, double y, int is_open)
{
    (void)bc, (void)x, (void)y, (void)is_open;
}

static void line_to(bezctx *bc, double x, double y)
{
    (void)bc, (void)x, (void)y;
}

/* A line needs no solving, so the way in and out is most of the call. */
static double nanoseconds_per_call(entry_point to_bezier)
{
    spiro_cp line[] = {{0, 0, '{'}, {100, 50, '}'}};
    bezctx pen = {.moveto = move_to, .lineto = line_to};
    double start = nanoseconds();

    for (int i = 0; i < CALLS; i++) {
        if (!to_bezier(line, 2, SPIRO_CUBIC_TO_BEZIER, 0, &pen)) {
            fputs("the library drew nothing\n", stderr);
            exit(1);
        }
    }
    return (nanoseconds() - start) / CALLS;
}

int main(int argc, char **argv)
{
    double guarded[BATCHES], plain[BATCHES], added[BATCHES];
    entry_point with, without;

    if (argc != 3) {
        fputs("usage: spiro-overhead GUARDED-LIBRARY PLAIN-LIBRARY\n", stderr);
        return 2;
    }
    with = load(argv[1]);
    without = load(argv[2]);
    for (int i = 0; i < BATCHES; i++) {
        guarded[i] = nanoseconds_per_call(with);
        plain[i] = nanoseconds_per_call(without);
        added[i] = guarded[i] - plain[i];
    }
    printf("The guards add %.1f ns to a warm call (%.1f ns with, %.1f ns without)\n", median(added, BATCHES),
           median(guarded, BATCHES), median(plain, BATCHES));
    return 0;
}
