/* libspiro's entry points. They check their arguments, and leave the rest to Go. */
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

#include "replay.h"

/* libspiro exports this without declaring it. */
int spiroreverse(spiro_cp *src, int n);

/* Adds SPIRO_ROBUST if the environment asks for it. It is read at the first
 * solve only: getenv scans, and races with another thread's setenv. */
static int with_environment(int ncq)
{
    static atomic_int cached = -1;
    int flag = atomic_load_explicit(&cached, memory_order_relaxed);
    if (flag < 0) {
        const char *value = getenv("SPIRO_ROBUST");
        flag = value && strcmp(value, "1") == 0 ? SPIRO_ROBUST : 0;
        atomic_store_explicit(&cached, flag, memory_order_relaxed);
    }
    return ncq | flag;
}

static bool is_valid(const void *array, int n, int ncq)
{
    return array && n > 0 && n <= GOSPIRO_MAX_POINTS && ncq >= 0;
}

/* Returns 0 if there is no end within the limit. */
static int tagged_length(const spiro_cp *spiros)
{
    for (int n = 0; spiros && n <= GOSPIRO_MAX_POINTS; n++) {
        if (spiros[n].ty == SPIRO_END)
            return n;
        if (spiros[n].ty == SPIRO_END_OPEN_CONTOUR)
            return n + 1;
    }
    return 0;
}

/* The entry points share this, and do not call each other, so that another
 * libspiro in the process cannot interpose on half of a call. */
static int draw_points(spiro_cp *spiros, int n, int ncq, int isclosed, bezctx *bc)
{
    if (!is_valid(spiros, n, ncq))
        return 0;
    gospiro_request request = {
        .operation = OP_DRAW_POINTS,
        .points = spiros,
        .count = n,
        .ncq = with_environment(ncq),
        .closed = isclosed,
    };
    return gospiro_replay(&request, &bc, 1) == GOSPIRO_OK;
}

static int draw_tagged(spiro_cp *spiros, int ncq, bezctx *bc)
{
    return draw_points(spiros, tagged_length(spiros), ncq, 1, bc);
}

int SpiroCPsToBezier2(spiro_cp *spiros, int n, int ncq, int isclosed, bezctx *bc)
{
    return draw_points(spiros, n, ncq, isclosed, bc);
}

int SpiroCPsToBezier0(spiro_cp *spiros, int n, int isclosed, bezctx *bc)
{
    return draw_points(spiros, n, SPIRO_RETRO_VER1, isclosed, bc);
}

void SpiroCPsToBezier1(spiro_cp *spiros, int n, int isclosed, bezctx *bc, int *done)
{
    if (done)
        *done = draw_points(spiros, n, SPIRO_RETRO_VER1, isclosed, bc);
}

void SpiroCPsToBezier(spiro_cp *spiros, int n, int isclosed, bezctx *bc)
{
    draw_points(spiros, n, SPIRO_RETRO_VER1, isclosed, bc);
}

int TaggedSpiroCPsToBezier2(spiro_cp *spiros, int ncq, bezctx *bc)
{
    return draw_tagged(spiros, ncq, bc);
}

int TaggedSpiroCPsToBezier0(spiro_cp *spiros, bezctx *bc)
{
    return draw_tagged(spiros, SPIRO_RETRO_VER1, bc);
}

void TaggedSpiroCPsToBezier1(spiro_cp *spiros, bezctx *bc, int *done)
{
    if (done)
        *done = draw_tagged(spiros, SPIRO_RETRO_VER1, bc);
}

void TaggedSpiroCPsToBezier(spiro_cp *spiros, bezctx *bc)
{
    draw_tagged(spiros, SPIRO_RETRO_VER1, bc);
}

static spiro_seg *solve_array(const spiro_cp *src, double *dm, int ncq, int n)
{
    if (!is_valid(src, n, ncq) || !dm)
        return NULL;
    gospiro_request request = {
        .operation = OP_SOLVE_ARRAY,
        .points = (spiro_cp *)src,
        .count = n,
        .ncq = with_environment(ncq),
        .dm = dm,
    };
    return gospiro_ask(&request) == GOSPIRO_OK ? request.array : NULL;
}

spiro_seg *run_spiro0(const spiro_cp *src, double *dm, int ncq, int n)
{
    return solve_array(src, dm, ncq, n);
}

spiro_seg *run_spiro(const spiro_cp *src, int n)
{
    double dm[3];
    return solve_array(src, dm, SPIRO_RETRO_VER1, n);
}

void free_spiro(spiro_seg *s)
{
    free(s);
}

static int draw_array(const spiro_cp *src, const spiro_seg *s, double *dm, int ncq, int n, bezctx *bc)
{
    if (!is_valid(s, n, ncq) || !dm)
        return 0;
    gospiro_request request = {
        .operation = OP_DRAW_ARRAY,
        .points = (spiro_cp *)src,
        .array = (spiro_seg *)s,
        .count = n,
        .ncq = ncq,
        .dm = dm,
    };
    return gospiro_replay(&request, &bc, 1) == GOSPIRO_OK;
}

int spiro_to_bpath0(const spiro_cp *src, const spiro_seg *s, double *dm, int ncq, int n, bezctx *bc)
{
    return draw_array(src, s, dm, ncq, n, bc);
}

void spiro_to_bpath(const spiro_seg *s, int n, bezctx *bc)
{
    double unscaled[3] = {1, 0, 0};
    draw_array(NULL, s, unscaled, SPIRO_RETRO_VER1, n, bc);
}

double get_knot_th(const spiro_seg *s, int i)
{
    if (!s || i < 0 || i > GOSPIRO_MAX_POINTS)
        return 0;
    gospiro_request request = {.operation = OP_KNOT_ANGLE, .array = (spiro_seg *)s, .count = i};
    return gospiro_ask(&request) == GOSPIRO_OK ? request.number : 0;
}

int spiroreverse(spiro_cp *src, int n)
{
    gospiro_request request = {.operation = OP_REVERSE, .points = src, .count = n};
    return is_valid(src, n, 0) && gospiro_ask(&request) == GOSPIRO_OK ? 0 : -1;
}

const char *LibSpiroVersion(void)
{
    return "1.5";
}
