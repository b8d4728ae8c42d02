/* Inkscape has its own copy of the Spiro solver, and calls it through the PLT.
 * Preloaded, this library defines the same symbol and so takes over the solve. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "spiroentrypoints.h"

/* Spiro::run_spiro(const Spiro::spiro_cp *, int), whose structs are libspiro's. */
spiro_seg *inkscape_run_spiro(const spiro_cp *points, int n) __asm__("_ZN5Spiro9run_spiroEPKNS_8spiro_cpEi");

/* Inkscape knows no anchor, handle or end mark. It would draw a segment for
 * each of them, and read past an array that has none. */
static int has_inkscape_types(const spiro_cp *points, int n)
{
    for (int i = 0; i < n; i++)
        if (!points[i].ty || !strchr("voc[]{}", points[i].ty))
            return 0;
    return 1;
}

/* Straight segments through the points. One that is not finite repeats the
 * point before it. */
static spiro_seg *polygon(const spiro_cp *points, int n)
{
    spiro_seg *segments = calloc((size_t)n + 1, sizeof *segments);
    double x = 0, y = 0;

    if (!segments)
        abort(); /* Inkscape would follow the null pointer */
    for (int i = 0; i < n; i++) {
        if (isfinite(points[i].x) && isfinite(points[i].y)) {
            x = points[i].x;
            y = points[i].y;
        }
        segments[i] = (spiro_seg){.x = x, .y = y, .ty = points[i].ty};
    }
    segments[n] = segments[0];
    return segments;
}

/* Inkscape never checks the result, and releases it with free. */
spiro_seg *inkscape_run_spiro(const spiro_cp *points, int n)
{
    spiro_seg *segments = NULL;
    double scaling[6];

    if (!points || n < 0)
        n = 0;
    if (has_inkscape_types(points, n))
        segments = run_spiro0(points, scaling, SPIRO_RETRO_VER1 | SPIRO_ROBUST, n);
    return segments ? segments : polygon(points, n);
}
