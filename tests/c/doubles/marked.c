/* Preloaded in front of libspiro 20221101, this makes it act as 20240903 does
 * for FontForge, which leaves mark_knot NULL. */
#include <dlfcn.h>

#include "spiroentrypoints.h"

static void ignore_knot(bezctx *bc, int index)
{
    (void)bc, (void)index;
}

int TaggedSpiroCPsToBezier0(spiro_cp *spiros, bezctx *bc)
{
    __typeof__(TaggedSpiroCPsToBezier0) *original = dlsym(RTLD_NEXT, "TaggedSpiroCPsToBezier0");
    if (!bc->mark_knot)
        bc->mark_knot = ignore_knot;
    return original(spiros, bc);
}
