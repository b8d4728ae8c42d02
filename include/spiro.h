/* libspiro's lower level: solve a contour into an array, and draw the array.
 * Part of gospiro, under the MIT licence. */
#ifndef _SPIRO_H
#define _SPIRO_H

#include "bezctx.h"

#ifdef __cplusplus
extern "C" {
#endif

/* A point of a contour. spiroentrypoints.h names the types. */
typedef struct {
    double x;
    double y;
    char ty;
} spiro_cp;

/* A solved segment, in the scaled coordinates that run_spiro0 describes. */
struct spiro_seg_s {
    double x; /* where it starts; a handle's entry holds its anchor's position */
    double y;
    char ty;
    double bend_th; /* the turn from the previous chord; 0 at a corner or an end */
    double ks[4];   /* curvature and three derivatives at the middle, for arc length 1 */
    double seg_ch;  /* the chord's length */
    double seg_th;  /* the chord's angle */
    double l;       /* not used */
};

typedef struct spiro_seg_s spiro_seg;

/* Solves n points. The contour is open if the first type is '{'. Returns an
 * entry for each segment and one for the end point, or NULL. A true position
 * is (x * dm[0] + dm[1], y * dm[0] + dm[2]); give dm room for six doubles, as
 * libspiro asks. */
spiro_seg *run_spiro0(const spiro_cp *src, double *dm, int ncq, int n);

/* run_spiro0 with SPIRO_RETRO_VER1, which does not scale. */
spiro_seg *run_spiro(const spiro_cp *src, int n);

/* Frees a solved array, as free does. */
void free_spiro(spiro_seg *s);

/* Draws the array that was solved from n points, and returns 1 or 0. Knots
 * take their exact coordinates from src, unless it is NULL. */
int spiro_to_bpath0(const spiro_cp *src, const spiro_seg *s, double *dm, int ncq, int n, bezctx *bc);

/* Draws an array from run_spiro with cubics. */
void spiro_to_bpath(const spiro_seg *s, int n, bezctx *bc);

/* The tangent's angle at knot i, in radians and not wrapped: of the leaving
 * segment for knot 0, and of the arriving one otherwise. */
double get_knot_th(const spiro_seg *s, int i);

/* The version of libspiro that this library stands in for. */
const char *LibSpiroVersion(void);

#ifdef __cplusplus
}
#endif

#endif
