/* SPIRO_TOLERANCE and SPIRO_DRAW. They are read once, so each test needs a process of its own. */
#include "api.h"

static tape t, other;

static void set(const char *tolerance, const char *draw)
{
    CHECK(setenv("SPIRO_TOLERANCE", tolerance, 1) == 0 && setenv("SPIRO_DRAW", draw, 1) == 0);
}

/* libspiro draws a circle of three knots with twelve cubics. */
static int cubics_in_a_circle(void)
{
    CHECK(SpiroCPsToBezier2(ring("ooo"), 3, 0, 1, rewound(&t)));
    return count_calls(&t, 'c');
}

TEST(a_tolerance_reaches_every_way_of_drawing)
{
    set("0.5", "");
    for (int way = 0; way < WAYS; way++) {
        CHECK(draw_by(way, ring("oooz"), 4, rewound(&t)) == 1);
        CHECK(!strcmp(t.calls, "mkckckc") && !t.is_open && t.x[6] == t.x[0] && t.y[6] == t.y[0]);
        CHECK(draw_by(way, ring("{oo}"), 4, rewound(&t)) == 1);
        CHECK(!strcmp(t.calls, "mkckckc") && t.is_open);
    }
}

TEST(merging_reaches_every_way_of_drawing)
{
    set("0.5", "merge,extrema");
    for (int way = 0; way < WAYS; way++) {
        CHECK(draw_by(way, ring("oooooooz"), 8, rewound(&t)) == 1);
        CHECK(!strcmp(t.calls, "mkcccc"));
    }
}

TEST(a_tolerance_keeps_the_kind_of_piece)
{
    set("0.01", "");
    CHECK(SpiroCPsToBezier2(ring("ooo"), 3, SPIRO_QUAD0_TO_BEZIER, 1, rewound(&t)));
    CHECK(count_calls(&t, 'q') > 12 && count_calls(&t, 'c') == 0);
    CHECK(SpiroCPsToBezier2(ring("ooo"), 3, SPIRO_CUBIC_MIN_MAYBE, 1, rewound(&other)));
    CHECK(cubics_in_a_circle() == 6 && same_drawing(&t, &other));
    CHECK(SpiroCPsToBezier2(ring("ooo"), 3, SPIRO_ARC_MAYBE, 1, rewound(&t)) && count_calls(&t, 'q') == 12);
}

static int marks[16], mark_count;

static void note_mark(bezctx *bc, int index)
{
    (void)bc;
    marks[mark_count++] = index;
}

TEST(merged_knots_keep_their_indices)
{
    set("0.5", "merge");
    rewound(&t)->mark_knot = note_mark;
    CHECK(SpiroCPsToBezier2(ring("{oovoovoo}"), 10, SPIRO_INCLUDE_LAST_KNOT, 1, &t.base));
    CHECK(mark_count == 4 && marks[0] == 0 && marks[1] == 3 && marks[2] == 6 && marks[3] == 9);

    /* The start moves to the first corner. */
    mark_count = 0;
    CHECK(SpiroCPsToBezier2(ring("oovoovooo"), 9, 0, 1, &t.base));
    CHECK(mark_count == 2 && marks[0] == 2 && marks[1] == 5);

    /* gospiro_draw counts its knots from 0, as the tape checks. */
    gospiro_spline *spline = gospiro_solve(ring("oovoovooo"), 9, 1, NULL, NULL);
    gospiro_draw_options options = GOSPIRO_DRAW_OPTIONS_INIT;
    options.tolerance = 0.5;
    CHECK(gospiro_draw(spline, &options, rewound(&t)) == GOSPIRO_OK && count_calls(&t, 'k') == 9);
    gospiro_free(spline);
}

TEST(a_tolerance_does_not_rescue_a_failure)
{
    set("0.5", "");
    CHECK(!SpiroCPsToBezier2((spiro_cp *)hopeless, 6, 0, 1, rewound(&t)) && t.count == 0);
    CHECK(SpiroCPsToBezier2((spiro_cp *)hopeless, 6, SPIRO_ROBUST, 1, &t.base));
}

TEST(a_bad_tolerance_is_ignored)
{
    set("0,5", "merge");
    CHECK(cubics_in_a_circle() == 12);
}

TEST(a_bad_drawing_option_leaves_the_tolerance)
{
    set("0.5", "extreme");
    CHECK(cubics_in_a_circle() == 3);
}

TEST(a_tolerance_that_cannot_be_met_gives_libspiros_beziers)
{
    set("1e-200", "");
    CHECK(cubics_in_a_circle() == 12);
}

TEST(the_tolerance_is_read_at_the_first_drawing)
{
    CHECK(cubics_in_a_circle() == 12);
    set("0.5", "");
    CHECK(cubics_in_a_circle() == 12);
}
