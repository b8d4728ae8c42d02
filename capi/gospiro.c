/* The entry points of gospiro.h. They check their arguments, and leave the rest to Go. */
#include <stdlib.h>
#include <string.h>

#include "replay.h"

int gospiro_version(void)
{
    return GOSPIRO_VERSION;
}

const char *gospiro_strerror(gospiro_status status)
{
    switch (status) {
    case GOSPIRO_OK: return "no error";
    case GOSPIRO_BAD_ARGUMENT: return "a pointer or a needed callback is NULL, or an argument is out of range";
    case GOSPIRO_NO_POINTS: return "the contour has no points";
    case GOSPIRO_TOO_MANY_POINTS: return "the contour has more than a million points";
    case GOSPIRO_NOT_FINITE: return "a coordinate is not finite, or is too large";
    case GOSPIRO_UNKNOWN_TYPE: return "the point's type is unknown";
    case GOSPIRO_BROKEN_PAIR: return "an anchor and its handle are not a pair";
    case GOSPIRO_SHORT_HANDLE: return "the handle lies on its anchor";
    case GOSPIRO_SEAM: return "libspiro refuses a contour that starts with ] or h, or ends with [ or a";
    case GOSPIRO_ONLY_PAIRS: return "libspiro refuses a closed contour with no v, o or c point";
    case GOSPIRO_REPEATED_POINT: return "a smooth point is repeated";
    case GOSPIRO_NO_CONVERGENCE: return "the solver finds no sensible curve through the point";
    case GOSPIRO_BAD_TOLERANCE: return "the tolerance is not positive, or is too small for the curve";
    case GOSPIRO_UNLIKE_MASTERS: return "the masters do not have the same knots";
    case GOSPIRO_NO_MEMORY: return "out of memory";
    case GOSPIRO_NO_RUNTIME: return "the Go runtime cannot start in this process";
    case GOSPIRO_INTERNAL_ERROR: return "a fault in gospiro itself";
    case GOSPIRO_NOT_REACHED: return "no Spiro points were found within the tolerance";
    }
    return "unknown status";
}

/* Copies the caller's options over a zeroed struct of our version. Returns false
 * if they are shorter than their first version, or set a field that we lack. */
static bool read_options(void *ours, size_t our_size, size_t first_size, const void *theirs)
{
    enum { LONGEST = 1024 }; /* anything longer is an unset size field */
    size_t size = theirs ? *(const size_t *)theirs : 0;
    if (size < first_size || size > LONGEST)
        return false;
    for (size_t i = our_size; i < size; i++)
        if (((const unsigned char *)theirs)[i])
            return false;
    memcpy(ours, theirs, size < our_size ? size : our_size);
    return true;
}

gospiro_spline *gospiro_solve(const spiro_cp *points, int n, int isclosed,
                              const gospiro_solve_options *options, gospiro_error *error)
{
    gospiro_solve_options asked = {0};
    bool understood = !options || read_options(&asked, sizeof asked, sizeof asked, options);
    gospiro_request request = {
        .operation = OP_SOLVE,
        .points = (spiro_cp *)points,
        .count = n,
        .closed = isclosed,
        .error.index = -1,
    };
    if (n == 0) {
        request.error.cause = GOSPIRO_NO_POINTS;
    } else if (!points || n < 0 || !understood) {
        request.error.cause = GOSPIRO_BAD_ARGUMENT;
    } else if (n > GOSPIRO_MAX_POINTS) {
        request.error.cause = GOSPIRO_TOO_MANY_POINTS;
    } else {
        request.ncq = asked.libspiro ? 0 : SPIRO_ROBUST;
        request.spline = (gospiro_spline *)asked.previous;
        gospiro_ask(&request);
    }
    if (error)
        *error = request.error;
    return request.error.cause == GOSPIRO_OK ? request.spline : NULL;
}

void gospiro_free(gospiro_spline *spline)
{
    if (spline && is_this_process(&spline->measured_in))
        gospiro_ask(&(gospiro_request){.operation = OP_FORGET, .spline = spline});
    free(spline);
}

int gospiro_relaxations(const gospiro_spline *spline, const gospiro_relaxation **list)
{
    if (list)
        *list = spline ? spline->relaxations : NULL;
    return spline ? spline->relaxation_count : 0;
}

gospiro_status gospiro_draw_masters(gospiro_spline *const *splines, int count,
                                    const gospiro_draw_options *options, bezctx *const *bcs)
{
    gospiro_draw_options asked = {0};
    bool understood = read_options(&asked, sizeof asked, offsetof(gospiro_draw_options, free_start), options);
    if (!splines || !bcs || count < 1 || !understood)
        return GOSPIRO_BAD_ARGUMENT;
    for (int i = 0; i < count; i++)
        if (!splines[i])
            return GOSPIRO_BAD_ARGUMENT;
    gospiro_request request = {.operation = OP_FIT, .masters = splines, .count = count, .fit = &asked};
    return gospiro_replay(&request, bcs, count);
}

gospiro_status gospiro_draw(const gospiro_spline *spline, const gospiro_draw_options *options, bezctx *bc)
{
    gospiro_spline *only = (gospiro_spline *)spline;
    return gospiro_draw_masters(&only, 1, options, &bc);
}

gospiro_status gospiro_length(const gospiro_spline *spline, double *length)
{
    if (!spline || !length)
        return GOSPIRO_BAD_ARGUMENT;
    gospiro_request request = {.operation = OP_LENGTH, .spline = (gospiro_spline *)spline};
    if (gospiro_ask(&request) == GOSPIRO_OK)
        *length = request.number;
    return request.error.cause;
}

gospiro_status gospiro_bounds(const gospiro_spline *spline, gospiro_box *box)
{
    gospiro_request request = {.operation = OP_BOUNDS, .spline = (gospiro_spline *)spline, .box = box};
    return spline && box ? gospiro_ask(&request) : GOSPIRO_BAD_ARGUMENT;
}

gospiro_status gospiro_at(const gospiro_spline *spline, const double *lengths, int count,
                          gospiro_sample *samples)
{
    if (!spline || count < 0 || (count > 0 && (!lengths || !samples)))
        return GOSPIRO_BAD_ARGUMENT;
    gospiro_request request = {
        .operation = OP_SAMPLE,
        .spline = (gospiro_spline *)spline,
        .lengths = lengths,
        .count = count,
        .samples = samples,
    };
    return gospiro_ask(&request);
}

gospiro_status gospiro_nearest(const gospiro_spline *spline, double x, double y, gospiro_projection *nearest)
{
    gospiro_request request = {
        .operation = OP_NEAREST,
        .spline = (gospiro_spline *)spline,
        .target_x = x,
        .target_y = y,
        .projection = nearest,
    };
    return spline && nearest ? gospiro_ask(&request) : GOSPIRO_BAD_ARGUMENT;
}

gospiro_status gospiro_trace(const gospiro_path *path, const gospiro_trace_options *options,
                             gospiro_contour *contour)
{
    if (!contour)
        return GOSPIRO_BAD_ARGUMENT;
    *contour = (gospiro_contour){0};
    gospiro_trace_options asked = {0};
    bool understood = read_options(&asked, sizeof asked, sizeof asked, options);
    if (!path || path->count < 0 || (path->count > 0 && !path->segments) || !understood)
        return GOSPIRO_BAD_ARGUMENT;
    if (path->count > GOSPIRO_MAX_POINTS)
        return GOSPIRO_TOO_MANY_POINTS;
    gospiro_request request = {.operation = OP_TRACE, .path = path, .trace = &asked, .contour = contour};
    return gospiro_ask(&request);
}

void gospiro_free_contour(gospiro_contour *contour)
{
    if (!contour)
        return;
    free(contour->points);
    *contour = (gospiro_contour){0};
}
