/* Calls the Inkscape shim as Inkscape does, with contours that have no curve
 * and ones that libspiro refuses. It names each, with what came back. */
#include <dlfcn.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "spiro.h"

static spiro_seg *(*solve)(const spiro_cp *, int);

static const char *describe(const spiro_seg *segments, const spiro_cp *points, int n)
{
    int entries = n > 0 && points[0].ty != '{' ? n + 1 : n, curved = 0;

    if (!segments)
        return "null";
    for (int i = 0; i < entries; i++) {
        const spiro_seg *s = &segments[i];
        const spiro_cp *p = &points[i % n];

        if (!isfinite(s->x + s->y + s->ks[0] + s->ks[1] + s->ks[2] + s->ks[3]))
            return "not finite";
        if (isfinite(p->x + p->y) && (s->x != p->x || s->y != p->y))
            return "off its points";
        curved |= s->ks[0] != 0 || s->ks[1] != 0;
    }
    return curved ? "curve" : "polygon";
}

static void report(const char *name, const spiro_cp *points, int n)
{
    spiro_seg *segments = solve(points, n);

    printf("%s: %s\n", name, describe(segments, points, n));
    free(segments);
}

#define REPORT(name, ...) \
    report(name, (spiro_cp[]){__VA_ARGS__}, sizeof((spiro_cp[]){__VA_ARGS__}) / sizeof(spiro_cp))

int main(int argc, char **argv)
{
    enum { too_many = 1000001 };
    void *shim = argc == 2 ? dlopen(argv[1], RTLD_NOW) : NULL;
    spiro_cp *many = calloc(too_many, sizeof *many);

    solve = shim ? dlsym(shim, "_ZN5Spiro9run_spiroEPKNS_8spiro_cpEi") : NULL;
    if (!solve || !many) {
        fputs("usage: spiro-shim libspiro-inkscape.so\n", stderr);
        return 2;
    }
    REPORT("circle", {-1, 0, 'c'}, {0, 1, 'c'}, {1, 0, 'c'}, {0, -1, 'c'});
    REPORT("closed, ending in [", {0, 0, ']'}, {-40, 50, 'c'}, {50, 120, 'c'}, {140, 50, 'c'}, {100, 0, '['});
    REPORT("power stroke", {-10, 0, '{'}, {0, 0, ']'}, {50, 40, '['}, {50, 50, '}'});
    REPORT("repeated point", {0, 0, '{'}, {50, 40, 'c'}, {50, 40, 'c'}, {90, 10, 'c'}, {120, 0, '}'});
    REPORT("no convergence", {233, 144, '{'}, {341, 138, 'o'}, {386, 72, 'o'}, {443, 141, 'o'}, {467, 231, 'o'},
           {377, 333, '}'});
    REPORT("one point", {5, 5, 'c'});
    REPORT("not a number", {0, 0, '{'}, {NAN, 40, 'c'}, {90, INFINITY, 'c'}, {120, 0, '}'});
    REPORT("foreign types", {0, 0, 'a'}, {10, 40, 'h'}, {90, 10, 'c'}, {120, 0, 'z'});
    report("no points", NULL, 0);
    for (int i = 0; i < too_many; i++)
        many[i] = (spiro_cp){i, i % 2, 'c'};
    report("too many points", many, too_many);
    free(many);
    return 0;
}
