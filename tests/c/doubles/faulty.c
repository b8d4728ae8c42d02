/* The original libspiro with one small fault, named by $SPIRO_FAULT, for the
 * harness to find. It is linked to the original, which supplies the other symbols. */
#include <dlfcn.h>
#include <math.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "spiroentrypoints.h"

#define ORIGINAL(name) ((__typeof__(name) *)dlsym(RTLD_NEXT, #name))

static int has_fault(const char *name)
{
    const char *fault = getenv("SPIRO_FAULT");
    return fault && !strcmp(fault, name);
}

static bezctx host;

static void curveto(bezctx *bc, double x1, double y1, double x2, double y2, double x3, double y3)
{
    host.curveto(bc, x1 + 0.002 * has_fault("control"), y1, x2, y2,
                 has_fault("knot") ? nextafter(x3, INFINITY) : x3, y3);
}

static void mark_knot(bezctx *bc, int index)
{
    if (index != 2 || !has_fault("call"))
        host.mark_knot(bc, index);
}

int SpiroCPsToBezier2(spiro_cp *spiros, int n, int ncq, int isclosed, bezctx *bc)
{
    if (n == 5 && has_fault("crash"))
        raise(SIGSEGV);
    if (n == 5 && has_fault("hang"))
        pause();
    if (n == 5 && has_fault("failure"))
        return 0;

    host = *bc;
    bc->curveto = curveto;
    bc->mark_knot = mark_knot;
    int done = ORIGINAL(SpiroCPsToBezier2)(spiros, n, ncq, isclosed, bc);
    *bc = host;

    if (done && ncq & SPIRO_INTERNAL_BEZCTX && has_fault("row"))
        ((ls_bezctx *)bc)->cd[2].y0 += 0.002;
    if (has_fault("write"))
        spiros[0].ty = SPIRO_CORNER;
    return has_fault("result") ? 2 * done : done || has_fault("success");
}

spiro_seg *run_spiro(const spiro_cp *src, int n)
{
    spiro_seg *s = ORIGINAL(run_spiro)(src, n);
    if (s && has_fault("array"))
        s[0].bend_th += 1e-5;
    return s;
}
