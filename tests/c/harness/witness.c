#include "witness.h"

#include <math.h>

/* Of the contour's size for a length, and in radians for an angle. */
#define TOLERANCE 1e-6

static void see(witness *w, const char *what, int index, double value, double tolerance)
{
    observe(w->result, (observation){what, index, value, tolerance, false});
}

static void see_point(witness *w, const char *what, int index, double x, double y)
{
    see(w, what, index, x, w->tolerance);
    see(w, what, index, y, w->tolerance);
}

static void require_exact_point(witness *w, int position)
{
    w->result->items[position].exact = w->result->items[position + 1].exact = true;
}

static void see_end(witness *w, const char *what, double x, double y)
{
    w->pen = w->result->count;
    see_point(w, what, w->calls++, x, y);
}

/* The pen is on a knot at each mark_knot, and when the drawing ends. */
static void pen_is_on_knot(witness *w)
{
    if (w->exact_knots && w->pen >= 0)
        require_exact_point(w, w->pen);
}

static void moveto(bezctx *bc, double x, double y, int open)
{
    witness *w = (witness *)bc;
    see(w, "is_open", w->calls, open, 0);
    see_end(w, "moveto", x, y);
}

static void lineto(bezctx *bc, double x, double y)
{
    see_end((witness *)bc, "lineto", x, y);
}

static void quadto(bezctx *bc, double x1, double y1, double x2, double y2)
{
    witness *w = (witness *)bc;
    see_point(w, "quadto control", w->calls, x1, y1);
    see_end(w, "quadto", x2, y2);
}

static void curveto(bezctx *bc, double x1, double y1, double x2, double y2, double x3, double y3)
{
    witness *w = (witness *)bc;
    see_point(w, "curveto control", w->calls, x1, y1);
    see_point(w, "curveto control", w->calls, x2, y2);
    see_end(w, "curveto", x3, y3);
}

static void mark_knot(bezctx *bc, int index)
{
    witness *w = (witness *)bc;
    pen_is_on_knot(w);
    see(w, "mark_knot", w->calls++, index, 0);
}

void start_witness(witness *w, outcome *result, double contour_size)
{
    *w = (witness){
        .callbacks = {moveto, lineto, quadto, curveto, mark_knot},
        .context = &w->callbacks,
        .result = result,
        .tolerance = TOLERANCE * contour_size,
        .exact_knots = true,
        .pen = -1,
    };
}

void finish_witness(witness *w)
{
    pen_is_on_knot(w);
}

void witness_array(witness *w, const library *lib, const spiro_seg *s, int segments, const double *dm)
{
    /* How much of each parameter changes the angle at a segment's end by one radian. */
    static const double per_radian[4] = {2, 8, 48, 384};
    static const char *const names[4] = {"ks0", "ks1", "ks2", "ks3"};
    double scaled_tolerance = w->tolerance / dm[0];

    see(w, "dm scale", 0, dm[0], TOLERANCE * dm[0]);
    see_point(w, "dm offset", 0, dm[1], dm[2]);
    for (int i = 0; i <= segments; i++) {
        see(w, "seg x", i, s[i].x, scaled_tolerance);
        see(w, "seg y", i, s[i].y, scaled_tolerance);
        see(w, "seg ty", i, s[i].ty, 0);
        if (segments > 0)
            see(w, "get_knot_th", i, lib->get_knot_th(s, i), TOLERANCE);
        if (i == segments)
            break; /* the original sets no more of the last entry */
        see(w, "bend_th", i, s[i].bend_th, TOLERANCE);
        see(w, "seg_ch", i, s[i].seg_ch, scaled_tolerance);
        see(w, "seg_th", i, s[i].seg_th, TOLERANCE);
        for (int k = 0; k < 4; k++)
            see(w, names[k], i, s[i].ks[k], TOLERANCE * per_radian[k]);
    }
}

void witness_rows(witness *w, const ls_bezctx *recorder)
{
    see(w, "recorder l", 0, recorder->l, 0);
    see(w, "recorder max", 0, recorder->max, 0);
    see(w, "recorder is_open", 0, recorder->is_open, 0);
    for (int i = 0; i < (recorder->l < 0 ? recorder->max : recorder->l); i++) {
        const curve_data *row = &recorder->cd[i];
        see(w, "row ty", i, row->ty, 0);
        see_point(w, "row pen", i, row->x0, row->y0);
        if (row->ty == 'k' && w->exact_knots)
            require_exact_point(w, w->result->count - 2);
        see_point(w, "row point 1", i, row->x1, row->y1);
        see_point(w, "row point 2", i, row->x2, row->y2);
        see_point(w, "row point 3", i, row->x3, row->y3);
    }
}

void witness_points(witness *w, const contour *c)
{
    for (int i = 0; i <= c->n; i++) {
        see(w, "caller's type", i, c->points[i].ty, 0);
        see_point(w, "caller's point", i, c->points[i].x, c->points[i].y);
        require_exact_point(w, w->result->count - 2);
    }
}
