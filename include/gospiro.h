/* What gospiro adds to libspiro: solving with diagnostics and a warm start,
 * Beziers within a tolerance, queries, and tracing. No call affects another, and
 * SPIRO_ROBUST, SPIRO_TOLERANCE and SPIRO_DRAW in the environment affect none.
 * Part of gospiro, under the MIT licence. */
#ifndef GOSPIRO_H
#define GOSPIRO_H

#include <stddef.h>

#include "spiroentrypoints.h"

#ifdef __cplusplus
extern "C" {
#endif

/* This header's version, as major * 10000 + minor * 100 + patch. The command
 * and the packages take theirs from this line. */
#define GOSPIRO_VERSION 10100

/* The most points that any function of the library takes. */
#define GOSPIRO_MAX_POINTS 1000000

/* The GOSPIRO_VERSION of the library that is loaded. */
int gospiro_version(void);

typedef enum gospiro_status {
    GOSPIRO_OK = 0,
    GOSPIRO_BAD_ARGUMENT = 1, /* a NULL pointer or needed callback, or bad options */
    GOSPIRO_NO_POINTS = 2,
    GOSPIRO_TOO_MANY_POINTS = 3,
    GOSPIRO_NOT_FINITE = 4,
    GOSPIRO_UNKNOWN_TYPE = 5,
    GOSPIRO_BROKEN_PAIR = 6,
    GOSPIRO_SHORT_HANDLE = 7,
    GOSPIRO_SEAM = 8,
    GOSPIRO_ONLY_PAIRS = 9,
    GOSPIRO_REPEATED_POINT = 10,
    GOSPIRO_NO_CONVERGENCE = 11,
    GOSPIRO_BAD_TOLERANCE = 12,
    GOSPIRO_UNLIKE_MASTERS = 13,
    GOSPIRO_NO_MEMORY = 14,
    GOSPIRO_NO_RUNTIME = 15,
    GOSPIRO_INTERNAL_ERROR = 16,
    GOSPIRO_NOT_REACHED = 17
} gospiro_status;

/* Says what a status means, in a static string. */
const char *gospiro_strerror(gospiro_status status);

typedef struct gospiro_error {
    gospiro_status cause;
    int index; /* of the point at fault, or -1 */
} gospiro_error;

/* A solved contour. It never changes, so threads may share it, and it stays
 * valid in a forked child. */
typedef struct gospiro_spline gospiro_spline;

/* Start an options struct from its INIT macro, which sets its size. Later
 * versions add fields at the end, for which 0 keeps today's behaviour. */
typedef struct gospiro_solve_options {
    size_t size;
    /* The same contour before an edit, or NULL. The solver starts from it, so
     * that a loop keeps its side while a point is dragged. */
    const gospiro_spline *previous;
    /* Nonzero fails where libspiro fails. 0 is robust mode. */
    int libspiro;
} gospiro_solve_options;

#define GOSPIRO_SOLVE_OPTIONS_INIT {sizeof(gospiro_solve_options), NULL, 0}

/* Solves n points, read as SpiroCPsToBezier2 reads them. Returns a spline for
 * gospiro_free, or NULL with the reason in *error. options and error may be NULL. */
gospiro_spline *gospiro_solve(const spiro_cp *points, int n, int isclosed,
                              const gospiro_solve_options *options, gospiro_error *error);

/* Frees a spline. NULL is fine. */
void gospiro_free(gospiro_spline *spline);

typedef enum gospiro_continuity {
    GOSPIRO_KEEPS_POSITION = 0, /* a corner */
    GOSPIRO_KEEPS_TANGENT = 1,  /* G1 */
    GOSPIRO_KEEPS_CURVATURE = 2 /* G2 */
} gospiro_continuity;

/* A knot that robust mode made less smooth than its type asks for. */
typedef struct gospiro_relaxation {
    int index;
    gospiro_continuity to;
    gospiro_status cause;
} gospiro_relaxation;

/* Returns the number of relaxed knots. If list is not NULL, *list is set to
 * them, in order; they live as long as the spline. */
int gospiro_relaxations(const gospiro_spline *spline, const gospiro_relaxation **list);

typedef struct gospiro_draw_options {
    size_t size;
    double tolerance; /* the greatest distance from the true curve; it must be set */
    int quadratic;    /* quadratics in place of cubics */
    int merge;        /* let a Bezier run across smooth knots */
    int extrema;      /* put nodes on horizontal and vertical extrema */
    int : 32;         /* padding in version 1.0, whose callers leave it unset */
    int free_start;   /* with merge, a closed path need not start on its first knot */
    int round;        /* whole coordinates; the tolerance must be at least 0.75 */
} gospiro_draw_options;

#define GOSPIRO_DRAW_OPTIONS_INIT {sizeof(gospiro_draw_options), 0, 0, 0, 0, 0, 0}

/* Draws a spline with few Beziers. mark_knot counts the knots that are nodes.
 * No callback is made unless the result is GOSPIRO_OK. */
gospiro_status gospiro_draw(const gospiro_spline *spline, const gospiro_draw_options *options,
                            bezctx *bc);

/* Draws count masters of one contour, splines[i] into bcs[i], each with the
 * same sequence of calls, so that a variable font can interpolate them. */
gospiro_status gospiro_draw_masters(gospiro_spline *const *splines, int count,
                                    const gospiro_draw_options *options, bezctx *const *bcs);

typedef struct gospiro_box {
    double min_x, min_y, max_x, max_y;
} gospiro_box;

typedef struct gospiro_sample {
    double x, y;
    double angle;     /* of the tangent, in radians */
    double curvature; /* positive where the angle grows */
} gospiro_sample;

/* The first query measures the whole spline, and the result is kept until
 * gospiro_free. Later ones take about logarithmic time. */

/* The arc length, and the tight box round the curve. */
gospiro_status gospiro_length(const gospiro_spline *spline, double *length);
gospiro_status gospiro_bounds(const gospiro_spline *spline, gospiro_box *box);

/* Fills samples[i] for the arc length lengths[i] from the start. */
gospiro_status gospiro_at(const gospiro_spline *spline, const double *lengths, int count,
                          gospiro_sample *samples);

typedef struct gospiro_projection {
    gospiro_sample sample;
    double length;   /* the arc length from the start */
    double distance; /* positive on the curve's left, if y is up */
} gospiro_projection;

/* Finds the point of the whole spline that is nearest to (x, y). */
gospiro_status gospiro_nearest(const gospiro_spline *spline, double x, double y,
                               gospiro_projection *nearest);

/* A line or a curve, from where the one before it ends. */
typedef struct gospiro_segment {
    int degree;    /* 1 for a line, 2 for a quadratic, 3 for a cubic */
    double x1, y1; /* the first control point, which a line lacks */
    double x2, y2; /* the second, which only a cubic has */
    double x, y;   /* the end */
} gospiro_segment;

typedef struct gospiro_path {
    double x, y; /* the start */
    const gospiro_segment *segments;
    int count;
    int closed; /* a line closes it if it does not end on its start */
} gospiro_path;

typedef struct gospiro_trace_options {
    size_t size;
    double tolerance; /* the greatest distance from the path; it must be set */
    int inkscape;     /* only the types and the start that Inkscape's Spiro effect can hold */
} gospiro_trace_options;

#define GOSPIRO_TRACE_OPTIONS_INIT {sizeof(gospiro_trace_options), 0, 0}

typedef struct gospiro_contour {
    /* count points, and then a z. An open contour runs from { to }, so they suit
     * TaggedSpiroCPsToBezier2, and gospiro_solve with isclosed set. */
    spiro_cp *points;
    int count;
    double distance; /* the greatest, from the path to the spline or back */
} gospiro_contour;

/* Finds few Spiro points whose spline follows a Bezier path. With
 * GOSPIRO_NOT_REACHED, *contour has points that miss the tolerance; with any
 * other failure it is empty. Whatever the result, give it to gospiro_free_contour. */
gospiro_status gospiro_trace(const gospiro_path *path, const gospiro_trace_options *options,
                             gospiro_contour *contour);

/* Frees a contour's points, and empties it. NULL is fine. */
void gospiro_free_contour(gospiro_contour *contour);

#ifdef __cplusplus
}
#endif

#endif
