/* What the C front asks of Go, and what it gets back. */
#ifndef GOSPIRO_REQUEST_H
#define GOSPIRO_REQUEST_H

#include <stdbool.h>
#include <unistd.h>

#include "call.h"
#include "gospiro.h"

/* Each names the fields of the request that it reads, and then those that it sets. */
typedef enum {
    OP_NOTHING,
    OP_DRAW_POINTS, /* points, count, ncq, closed, callbacks -> drawing */
    OP_SOLVE_ARRAY, /* points, count, ncq -> array, dm */
    OP_DRAW_ARRAY,  /* array, dm, count, ncq, callbacks, any points -> drawing */
    OP_KNOT_ANGLE,  /* array, count as the knot's index -> number */
    OP_REVERSE,     /* points, count -> points */
    OP_SOLVE,       /* points, count, ncq, closed, any spline to start from -> spline */
    OP_FIT,         /* masters, count, fit, callbacks -> drawing */
    OP_LENGTH,      /* spline -> number */
    OP_BOUNDS,      /* spline -> box */
    OP_SAMPLE,      /* spline, lengths, count -> samples */
    OP_NEAREST,     /* spline, target -> projection */
    OP_FORGET,      /* spline, which is about to be freed */
    OP_TRACE        /* path, trace -> contour */
} gospiro_operation;

/* A piece's kind is its degree. A path's start is a piece too. */
enum { PIECE_MOVE, PIECE_LINE, PIECE_QUADRATIC, PIECE_CUBIC };

/* This has the layout of bezier.Segment, so that Go draws straight into it. */
typedef struct {
    unsigned char kind;
    bool at_knot;
    int knot; /* its index, if the drawing names_knots; to Go this is padding */
    double x1, y1, x2, y2; /* the control points that the kind has */
    double x, y;
} gospiro_piece;

/* One path, or several with the same number of pieces. */
typedef struct {
    gospiro_piece *pieces; /* from malloc; Go replaces it if it is too small */
    size_t capacity;
    size_t count;
    bool open;
    bool marks_last_knot;
    bool names_knots; /* else they are counted from 0 */
} gospiro_drawing;

/* One block from malloc, which holds the two arrays as well. */
struct gospiro_spline {
    double start_x, start_y;
    bool closed;
    int segment_count, relaxation_count;
    void *segments; /* of spiro.Segment */
    gospiro_relaxation *relaxations;
    /* The processes in which Go holds its measurements and its index of nearest
     * points, or 0. These alone change, and only atomically; see queries.go. */
    int measured_in, indexed_in;
};

/* The front has checked every pointer and count that the operation reads. */
struct gospiro_request {
    gospiro_operation operation;
    int count;
    int ncq;
    size_t size; /* about how many points it works on; gospiro_ask sets it */
    bool closed;
    unsigned char callbacks; /* bit k is set if the host can take a piece of kind k */
    gospiro_error error;     /* set by every operation */
    spiro_cp *points;
    gospiro_drawing *drawing;
    spiro_seg *array;
    double *dm;
    gospiro_spline *spline;
    gospiro_spline *const *masters;
    const gospiro_draw_options *fit;
    const double *lengths;
    gospiro_sample *samples;
    gospiro_box *box;
    double target_x, target_y;
    gospiro_projection *projection;
    const gospiro_path *path;
    const gospiro_trace_options *trace;
    gospiro_contour *contour;
    double number;
};

/* From this size on, a call's memory is worth asking for first and giving back after. */
#define HUGE_SIZE 5000

/* A forked child inherits a spline's marks, but not what Go held. */
static inline bool is_this_process(const int *mark)
{
    int process = __atomic_load_n(mark, __ATOMIC_RELAXED);
    return process != 0 && process == getpid();
}

/* Only the first query works on the whole spline. Telling the first from the
 * rest takes a system call, which is worth while only on a huge one. */
static inline size_t query_size(const gospiro_spline *spline, const int *done_in)
{
    return spline->segment_count >= HUGE_SIZE && is_this_process(done_in) ? 1 : spline->segment_count;
}

/* Tracing a curve was measured to take about 50 KB, as much as solving this many points. */
#define POINTS_PER_TRACED_CURVE 32

static inline size_t trace_size(const gospiro_path *path)
{
    size_t size = 0;
    for (int i = 0; i < path->count; i++)
        size += path->segments[i].degree == PIECE_LINE ? 1 : POINTS_PER_TRACED_CURVE;
    return size;
}

static inline size_t size_of(const gospiro_request *request)
{
    switch (request->operation) {
    case OP_KNOT_ANGLE:
    case OP_FORGET: return 1;
    case OP_FIT: return (size_t)request->count * request->masters[0]->segment_count;
    case OP_LENGTH:
    case OP_BOUNDS:
    case OP_SAMPLE: return query_size(request->spline, &request->spline->measured_in);
    case OP_NEAREST: return query_size(request->spline, &request->spline->indexed_in);
    case OP_TRACE: return trace_size(request->path);
    default: return request->count;
    }
}

static inline gospiro_status gospiro_ask(gospiro_request *request)
{
    request->size = size_of(request);
    if (!gospiro_enter(request))
        request->error = (gospiro_error){GOSPIRO_NO_RUNTIME, -1};
    return request->error.cause;
}

#endif
