/* libspiro's built-in context, which keeps each call as a row. */
#include <stdlib.h>

#include "replay.h"

ls_bezctx *new_ls_bezctx(int max, int ncq)
{
    if (max < 1 || !(ncq & SPIRO_INTERNAL_BEZCTX))
        return NULL;
    ls_bezctx *recorder = calloc(1, sizeof *recorder);
    curve_data *rows = calloc(max, sizeof *rows);
    if (!recorder || !rows) {
        free(recorder);
        free(rows);
        return NULL;
    }
    recorder->cd = rows;
    recorder->max = max;
    return recorder;
}

void free_ls_bezctx(ls_bezctx *bd)
{
    if (bd)
        free(bd->cd);
    free(bd);
}

static void start_where_it_ends(curve_data *row, const curve_data *previous)
{
    switch (previous->ty) {
    case 'k': row->x0 = previous->x0, row->y0 = previous->y0; break;
    case 'q': row->x0 = previous->x2, row->y0 = previous->y2; break;
    case 'c': row->x0 = previous->x3, row->y0 = previous->y3; break;
    default: row->x0 = previous->x1, row->y0 = previous->y1; break;
    }
}

/* Reports whether there was room. */
static bool append(bezctx *bc, curve_data row)
{
    ls_bezctx *recorder = (ls_bezctx *)bc;
    if (!recorder->cd || recorder->l < 0 || recorder->l >= recorder->max) {
        recorder->l = -1;
        return false;
    }
    if (recorder->l > 0)
        start_where_it_ends(&row, &recorder->cd[recorder->l - 1]);
    recorder->cd[recorder->l++] = row;
    return true;
}

static void moveto(bezctx *bc, double x, double y, int is_open)
{
    if (append(bc, (curve_data){.ty = 'm', .x1 = x, .y1 = y}))
        ((ls_bezctx *)bc)->is_open = is_open;
}

static void lineto(bezctx *bc, double x, double y)
{
    append(bc, (curve_data){.ty = 'l', .x1 = x, .y1 = y});
}

static void quadto(bezctx *bc, double x1, double y1, double x2, double y2)
{
    append(bc, (curve_data){.ty = 'q', .x1 = x1, .y1 = y1, .x2 = x2, .y2 = y2});
}

static void curveto(bezctx *bc, double x1, double y1, double x2, double y2, double x3, double y3)
{
    append(bc, (curve_data){.ty = 'c', .x1 = x1, .y1 = y1, .x2 = x2, .y2 = y2, .x3 = x3, .y3 = y3});
}

static void mark_knot(bezctx *bc, int knot_idx)
{
    (void)knot_idx;
    append(bc, (curve_data){.ty = 'k'});
}

const bezctx gospiro_recorder = {moveto, lineto, quadto, curveto, mark_knot};
