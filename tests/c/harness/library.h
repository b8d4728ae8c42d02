/* A libspiro loaded by path, so that two can live in one process. */
#ifndef HARNESS_LIBRARY_H
#define HARNESS_LIBRARY_H

#include <stdbool.h>

#include "spiroentrypoints.h"

int spiroreverse(spiro_cp *src, int n);

#define LIBSPIRO_SYMBOLS(X)                                                                        \
    X(LibSpiroVersion)                                                                             \
    X(SpiroCPsToBezier)                                                                            \
    X(SpiroCPsToBezier0)                                                                           \
    X(SpiroCPsToBezier1)                                                                           \
    X(SpiroCPsToBezier2)                                                                           \
    X(TaggedSpiroCPsToBezier)                                                                      \
    X(TaggedSpiroCPsToBezier0)                                                                     \
    X(TaggedSpiroCPsToBezier1)                                                                     \
    X(TaggedSpiroCPsToBezier2)                                                                     \
    X(free_ls_bezctx)                                                                              \
    X(free_spiro)                                                                                  \
    X(get_knot_th)                                                                                 \
    X(new_ls_bezctx)                                                                               \
    X(run_spiro)                                                                                   \
    X(run_spiro0)                                                                                  \
    X(spiro_to_bpath)                                                                              \
    X(spiro_to_bpath0)                                                                             \
    X(spiroreverse)

typedef struct {
#define DECLARE(name) __typeof__(name) *name;
    LIBSPIRO_SYMBOLS(DECLARE)
#undef DECLARE
    void *handle;
} library;

/* Loads a library, or exits with the reason. */
library load_library(const char *path);

/* Exits unless the two are different implementations. */
void require_different(const library *a, const library *b);

#endif
