/* libspiro's interface: Spiro points in, Bezier curves out through a bezctx.
 * Part of gospiro, under the MIT licence. */
#ifndef _SPIROENTRYPOINTS_H
#define _SPIROENTRYPOINTS_H

#include "bezctx.h"
#include "spiro.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The types of point. */
#define SPIRO_CORNER 'v'
#define SPIRO_G4 'o'
#define SPIRO_G2 'c'
#define SPIRO_LEFT '['             /* a curve arrives, and a line leaves */
#define SPIRO_RIGHT ']'            /* a line arrives, and a curve leaves */
#define SPIRO_ANCHOR 'a'           /* a point whose direction is set by the next */
#define SPIRO_HANDLE 'h'           /* that next point, which is not on the curve */
#define SPIRO_OPEN_CONTOUR '{'     /* the first point of an open contour */
#define SPIRO_END_OPEN_CONTOUR '}' /* its last point */
#define SPIRO_END 'z'              /* follows the last point of a closed contour */

/* ncq is one way of drawing, with any of the flags below it. */
#define SPIRO_CUBIC_TO_BEZIER 0x0000 /* cubics */
#define SPIRO_CUBIC_MIN_MAYBE 0x1000 /* longer cubics */
#define SPIRO_ARC_MAYBE 0x2000       /* arcs: quadto gets a midpoint and an end */
#define SPIRO_ARC_MIN_MAYBE 0x3000   /* longer arcs */
#define SPIRO_QUAD0_TO_BEZIER 0x4000 /* quadratics */
#define SPIRO_ARC_CUB_QUAD_MASK 0x7000
#define SPIRO_ARC_CUB_QUAD_CLR 0x7FFF

#define SPIRO_INCLUDE_LAST_KNOT 0x0100 /* mark an open contour's last point too */
#define SPIRO_INTERNAL_BEZCTX 0x0200   /* bc came from new_ls_bezctx */
#define SPIRO_RETRO_VER1 0x0400        /* do not scale the solved array */
#define SPIRO_REVERSE_SRC 0x0800       /* first reverse the caller's array, for good */
/* Always find a curve. libspiro ignores this flag. SPIRO_ROBUST=1 in the
 * environment sets it on every call. */
#define SPIRO_ROBUST 0x10000

/* Solves n points and draws them. Returns 1, or 0 with no callback made. If
 * isclosed is 0, the first type counts as '{' and the last as '}'. */
int SpiroCPsToBezier2(spiro_cp *spiros, int n, int ncq, int isclosed, bezctx *bc);

/* The same for points that end with '}', or before 'z'. */
int TaggedSpiroCPsToBezier2(spiro_cp *spiros, int ncq, bezctx *bc);

/* The two above with SPIRO_RETRO_VER1. The result is dropped, returned, or
 * stored in *done. */
void SpiroCPsToBezier(spiro_cp *spiros, int n, int isclosed, bezctx *bc);
int SpiroCPsToBezier0(spiro_cp *spiros, int n, int isclosed, bezctx *bc);
void SpiroCPsToBezier1(spiro_cp *spiros, int n, int isclosed, bezctx *bc, int *done);
void TaggedSpiroCPsToBezier(spiro_cp *spiros, bezctx *bc);
int TaggedSpiroCPsToBezier0(spiro_cp *spiros, bezctx *bc);
void TaggedSpiroCPsToBezier1(spiro_cp *spiros, bezctx *bc, int *done);

/* Makes a context that records up to max calls as rows. Returns NULL unless
 * max is positive and ncq has SPIRO_INTERNAL_BEZCTX. */
ls_bezctx *new_ls_bezctx(int max, int ncq);
void free_ls_bezctx(ls_bezctx *bd);

#ifdef __cplusplus
}
#endif

#endif
