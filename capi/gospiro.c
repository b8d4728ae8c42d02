/* The entry points of gospiro.h. They check their arguments, and leave the rest to Go. */
#include <stdlib.h>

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
    }
    return "unknown status";
}

/* Reports whether an options struct is at least as long as the one that we
 * know, and asks for nothing that a later version added. */
static bool is_understood(const void *options, size_t size, size_t known_size)
{
    enum { LONGEST = 1024 }; /* anything longer is an unset size field */
    if (size < known_size || size > LONGEST)
        return false;
    for (size_t i = known_size; i < size; i++)
        if (((const unsigned char *)options)[i])
            return false;
    return true;
}

gospiro_spline *gospiro_solve(const spiro_cp *points, int n, int isclosed,
                              const gospiro_solve_options *options, gospiro_error *error)
{
    static const gospiro_solve_options defaults = GOSPIRO_SOLVE_OPTIONS_INIT;
    if (!options)
        options = &defaults;
    gospiro_request request = {
        .operation = OP_SOLVE,
        .points = (spiro_cp *)points,
        .count = n,
        .closed = isclosed,
        .error.index = -1,
    };
    if (n == 0) {
        request.error.cause = GOSPIRO_NO_POINTS;
    } else if (!points || n < 0 || !is_understood(options, options->size, sizeof *options)) {
        request.error.cause = GOSPIRO_BAD_ARGUMENT;
    } else if (n > GOSPIRO_MAX_POINTS) {
        request.error.cause = GOSPIRO_TOO_MANY_POINTS;
    } else {
        request.ncq = options->libspiro ? 0 : SPIRO_ROBUST;
        request.spline = (gospiro_spline *)options->previous;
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
    if (!splines || !bcs || count < 1 || !options || !is_understood(options, options->size, sizeof *options))
        return GOSPIRO_BAD_ARGUMENT;
    for (int i = 0; i < count; i++)
        if (!splines[i])
            return GOSPIRO_BAD_ARGUMENT;
    gospiro_request request = {.operation = OP_FIT, .masters = splines, .count = count, .fit = options};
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
