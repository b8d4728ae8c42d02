/* The drawing context: the callbacks that receive a curve.
 * Part of gospiro, under the MIT licence. */
#ifndef _BEZCTX_H
#define _BEZCTX_H

#ifdef __cplusplus
extern "C" {
#endif

typedef struct _bezctx bezctx;

/* Put a bezctx first in a struct of your own, and cast bc back to reach the
 * rest. A callback that the drawing does not need may be NULL, and mark_knot
 * always may. A callback may call the library, throw, or call longjmp. */
struct _bezctx {
    void (*moveto)(bezctx *bc, double x, double y, int is_open);
    void (*lineto)(bezctx *bc, double x, double y);
    void (*quadto)(bezctx *bc, double x1, double y1, double x2, double y2);
    void (*curveto)(bezctx *bc, double x1, double y1, double x2, double y2, double x3, double y3);
    /* Comes before the pieces of each segment, with a count from 0. */
    void (*mark_knot)(bezctx *bc, int knot_idx);
};

/* One recorded call. ty is 'm', 'l', 'q', 'c' or 'k', (x0, y0) is where the
 * pen was, and the call's points follow from (x1, y1) on. */
typedef struct {
    char ty;
    double x0, y0, x1, y1, x2, y2, x3, y3;
} curve_data;

/* The recorder that new_ls_bezctx makes. */
typedef struct {
    bezctx base;
    curve_data *cd; /* max rows */
    int l;          /* rows in use, or -1 once they have run out */
    int max;
    int is_open;
} ls_bezctx;

#ifdef __cplusplus
}
#endif

#endif
