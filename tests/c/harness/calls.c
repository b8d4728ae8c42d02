#include "calls.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "support.h"
#include "witness.h"

static const char *const entry_names[ENTRY_COUNT] = {
    "plain2", "tagged2", "types-stand", "opened", "array",   "array-alone", "array-edited", "array-edited-source",
    "plain",  "plain0",  "plain1",      "tagged", "tagged0", "tagged1",     "old-array",    "reverse",
};

const char *entry_name(entry e)
{
    return entry_names[e];
}

static void add_call(call_list *list, entry e, int ncq)
{
    if (list->count == COUNT(list->calls))
        die("too many calls");
    list->calls[list->count++] = (call){e, ncq};
}

#define EVERY_FLAG                                                                                 \
    (SPIRO_INCLUDE_LAST_KNOT | SPIRO_INTERNAL_BEZCTX | SPIRO_RETRO_VER1 | SPIRO_REVERSE_SRC)

/* Every entry point, way of drawing and flag, though not in every combination. */
static void add_usual_calls(call_list *list)
{
    for (entry e = 0; e < ENTRY_COUNT; e++)
        add_call(list, e, 0);
    for (int mode = SPIRO_CUBIC_MIN_MAYBE; mode <= SPIRO_QUAD0_TO_BEZIER; mode += 0x1000)
        add_call(list, PLAIN_2, mode);
    add_call(list, PLAIN_2, SPIRO_REVERSE_SRC | SPIRO_INCLUDE_LAST_KNOT);
    add_call(list, PLAIN_2, SPIRO_INTERNAL_BEZCTX | 0x5000);
    add_call(list, TAGGED_2, EVERY_FLAG);
    add_call(list, ARRAY, EVERY_FLAG | SPIRO_ARC_MIN_MAYBE);
}

static void add_all_calls(call_list *list)
{
    for (entry e = 0; e < ENTRY_COUNT; e++)
        for (int ncq = 0; ncq <= (e < PLAIN ? SPIRO_ARC_CUB_QUAD_MASK | EVERY_FLAG : 0); ncq += 0x100)
            add_call(list, e, ncq);
}

void add_calls(call_list *list, const char *text)
{
    if (!strcmp(text, "usual")) {
        add_usual_calls(list);
        return;
    }
    if (!strcmp(text, "all")) {
        add_all_calls(list);
        return;
    }
    size_t length = strcspn(text, ":");
    for (entry e = 0; e < ENTRY_COUNT; e++) {
        if (strlen(entry_names[e]) == length && !strncmp(text, entry_names[e], length)) {
            add_call(list, e, text[length] ? (int)parse_number("NCQ", text + length + 1, 0, 1e9) : 0);
            return;
        }
    }
    die("no call is named \"%s\"", text);
}

contour contour_solved(const library *lib, call how, const contour *c)
{
    contour solved = copy_contour(c);
    if (how.entry < ARRAY && how.ncq & SPIRO_REVERSE_SRC)
        lib->spiroreverse(solved.points, solved.n);
    if (how.entry == OPENED || (how.entry == PLAIN_2 && is_open(c))) {
        solved.points[0].ty = SPIRO_OPEN_CONTOUR;
        solved.points[solved.n - 1].ty = SPIRO_END_OPEN_CONTOUR;
    }
    return solved;
}

/* Changes what a caller may change between solving and drawing. */
static void edit(spiro_seg *s, double *dm, const contour *c)
{
    s[0].ks[0] += 0.3;
    s[c->n / 2].ks[1] = 0.5;
    s[c->n / 2].x += 0.1 * contour_size(c) / dm[0];
    dm[0] *= 2;
    dm[2] += contour_size(c);
}

static int solve_then_draw(const library *lib, call how, contour *c, witness *w)
{
    double dm[6] = {1, 0, 0};
    spiro_seg *s = how.entry == OLD_ARRAY ? lib->run_spiro(c->points, c->n)
                                          : lib->run_spiro0(c->points, dm, how.ncq, c->n);
    if (!s)
        return 0;
    witness_array(w, lib, s, segment_count(c), dm);
    if (how.entry == ARRAY_EDITED || how.entry == ARRAY_EDITED_SOURCE)
        edit(s, dm, c);
    bool has_source = how.entry == ARRAY || how.entry == ARRAY_EDITED_SOURCE;
    w->exact_knots = has_source || how.entry == OLD_ARRAY;
    int result = 1;
    if (how.entry == OLD_ARRAY) {
        lib->spiro_to_bpath(s, c->n, w->context);
        free(s);
    } else {
        result = lib->spiro_to_bpath0(has_source ? c->points : NULL, s, dm, how.ncq, c->n, w->context);
        lib->free_spiro(s);
    }
    return result;
}

static int dispatch(const library *lib, call how, contour *c, witness *w)
{
    spiro_cp *points = c->points;
    int closed = !is_open(c), done = -1;
    switch (how.entry) {
    case PLAIN_2:
        return lib->SpiroCPsToBezier2(points, c->n, how.ncq, closed, w->context);
    case TAGGED_2:
        return lib->TaggedSpiroCPsToBezier2(points, how.ncq, w->context);
    case TYPES_STAND:
        return lib->SpiroCPsToBezier2(points, c->n + closed, how.ncq, 1, w->context);
    case OPENED:
        return lib->SpiroCPsToBezier2(points, c->n, how.ncq, 0, w->context);
    case PLAIN:
        lib->SpiroCPsToBezier(points, c->n, closed, w->context);
        return w->calls > 0;
    case PLAIN_0:
        return lib->SpiroCPsToBezier0(points, c->n, closed, w->context);
    case PLAIN_1:
        lib->SpiroCPsToBezier1(points, c->n, closed, w->context, &done);
        return done;
    case TAGGED:
        lib->TaggedSpiroCPsToBezier(points, w->context);
        return w->calls > 0;
    case TAGGED_0:
        return lib->TaggedSpiroCPsToBezier0(points, w->context);
    case TAGGED_1:
        lib->TaggedSpiroCPsToBezier1(points, w->context, &done);
        return done;
    case REVERSE:
        return lib->spiroreverse(points, c->n + closed) + 1;
    default:
        return solve_then_draw(lib, how, c, w);
    }
}

void make_call(const library *lib, call how, const contour *c, outcome *result)
{
    contour copy = copy_contour(c);
    witness w;
    result->count = 0;
    start_witness(&w, result, contour_size(c));

    /* With short pieces the rows run out, which is to be compared too. */
    ls_bezctx *recorder = lib->new_ls_bezctx(4 * c->n, how.ncq);
    if (recorder)
        w.context = &recorder->base;

    int returned = dispatch(lib, how, &copy, &w);
    result->succeeded = returned != 0;
    observe(result, (observation){.what = "result", .value = returned});
    finish_witness(&w);
    if (recorder) {
        witness_rows(&w, recorder);
        lib->free_ls_bezctx(recorder);
    }
    witness_points(&w, &copy);
    free(copy.points);
}
