/* One test for each row of the table of differences in docs/compatibility.md. */
#include "api.h"

static tape t, expected;

static gospiro_error libspiro_error(const spiro_cp *points, int n)
{
    gospiro_solve_options options = GOSPIRO_SOLVE_OPTIONS_INIT;
    options.libspiro = 1;
    gospiro_error error;
    gospiro_free(gospiro_solve(points, n, 1, &options, &error));
    return error;
}

TEST(contours_with_no_scale_draw_as_if_unscaled)
{
    struct {
        spiro_cp points[4];
        int n;
        const char *calls;
    } cases[] = {
        {{{1, 2, '{'}, {30, 40, '}'}}, 2, "mkl"},
        {{{30, 40, 'v'}, {0, 0, 'z'}}, 1, "mkl"},
        {{{30, 40, 'v'}, {30, 40, 'v'}, {30, 40, 'v'}, {0, 0, 'z'}}, 3, "mklklkl"},
    };
    for (int i = 0; i < 3; i++) {
        CHECK(SpiroCPsToBezier2(cases[i].points, cases[i].n, SPIRO_RETRO_VER1, 1, rewound(&expected)));
        CHECK(!strcmp(expected.calls, cases[i].calls));
        CHECK(expected.x[expected.count - 1] == 30 && expected.y[expected.count - 1] == 40);
        for (int way = 0; way < WAYS; way++)
            CHECK(draw_by(way, cases[i].points, cases[i].n, rewound(&t)) && same_drawing(&t, &expected));
    }
}

TEST(corners_that_are_not_finite_are_refused)
{
    const double bad[] = {NAN, INFINITY, -INFINITY};
    for (int i = 0; i < 3 * 2 * WAYS; i++) {
        spiro_cp *points = new_ring("vvvz");
        *(i / 3 % 2 ? &points[1].x : &points[2].y) = bad[i % 3];
        CHECK(!draw_by(i / 6, points, 3, rewound(&t)) && t.count == 0);
        free(points);
    }
}

TEST(a_null_mark_knot_is_skipped)
{
    for (int way = 0; way < WAYS; way++) {
        rewound(&t)->mark_knot = NULL;
        CHECK(draw_by(way, ring("ooooz"), 4, &t.base) && !strcmp(t.calls, "mcccccccc"));
    }
    rewound(&t)->mark_knot = NULL;
    CHECK(TaggedSpiroCPsToBezier2(ring("{v}"), SPIRO_INCLUDE_LAST_KNOT, &t.base) && !strcmp(t.calls, "mll"));
}

TEST(a_needed_null_callback_is_refused_before_any_call)
{
    for (int way = 0; way < WAYS; way++) {
        rewound(&t)->moveto = NULL;
        CHECK(!draw_by(way, ring("vovvz"), 4, &t.base) && t.count == 0);
        rewound(&t)->lineto = NULL;
        CHECK(!draw_by(way, ring("vovvz"), 4, &t.base) && t.count == 0);
        rewound(&t)->curveto = NULL;
        CHECK(!draw_by(way, ring("vvvoz"), 4, &t.base) && t.count == 0);
    }
    rewound(&t)->quadto = NULL;
    CHECK(!SpiroCPsToBezier2(ring("vvvo"), 4, SPIRO_QUAD0_TO_BEZIER | SPIRO_REVERSE_SRC, 1, &t.base));
    CHECK(t.count == 0);
}

TEST(a_null_callback_that_is_not_needed_does_no_harm)
{
    rewound(&t);
    t.base.quadto = NULL;
    t.base.curveto = NULL;
    CHECK(SpiroCPsToBezier2(ring("vvv"), 3, 0, 1, &t.base) && !strcmp(t.calls, "mklklkl"));
}

TEST(null_pointers_are_refused)
{
    for (int way = 0; way < WAYS; way++) {
        CHECK(!draw_by(way, NULL, 4, rewound(&t)) && t.count == 0);
        CHECK(!draw_by(way, ring("ooooz"), 4, NULL));
    }
    SpiroCPsToBezier1(ring("oooo"), 4, 1, rewound(&t), NULL);
    TaggedSpiroCPsToBezier1(ring("ooooz"), &t.base, NULL);
    spiro_seg *s = run_spiro(ring("oooo"), 4);
    CHECK(s && !spiro_to_bpath0(NULL, s, NULL, 0, 4, &t.base) && t.count == 0);
    free_spiro(s);
    CHECK(!run_spiro0(ring("oooo"), NULL, 0, 4));
    CHECK(spiroreverse(NULL, 4) == -1 && get_knot_th(NULL, 0) == 0);
}

/* A write to a ring would crash. */
TEST(an_open_contour_is_never_written_to)
{
    CHECK(SpiroCPsToBezier2(ring("oooo"), 4, 0, 0, rewound(&t)) && t.is_open);
    CHECK(TaggedSpiroCPsToBezier2(ring("{oo}"), 0, rewound(&expected)) && same_drawing(&t, &expected));
}

TEST(a_z_after_an_open_contour_stays_in_bounds)
{
    CHECK(TaggedSpiroCPsToBezier2(ring("{oo}"), 0, rewound(&expected)));
    for (int way = 0; way < WAYS; way++) {
        CHECK(draw_by(way, ring("{oo}z"), 5, rewound(&t)) && !strcmp(t.calls, expected.calls));
        CHECK(draw_by(way, ring("{oooz"), 5, rewound(&t)) && !strcmp(t.calls, expected.calls));
        draw_by(way, ring("{z"), 2, rewound(&t));
        CHECK(t.count == 0);
    }
}

TEST(an_open_contour_ends_freely_whatever_its_last_type)
{
    CHECK(SpiroCPsToBezier2(ring("{oo}"), 4, 0, 1, rewound(&expected)));
    const char *contours[] = {"{ooo", "{ooc", "{oo]", "{oov", "{oox", "{oo{"};
    for (int i = 0; i < 6; i++)
        CHECK(SpiroCPsToBezier2(ring(contours[i]), 4, 0, 1, rewound(&t)) && same_drawing(&t, &expected));
}

TEST(a_stray_type_between_lines_is_a_corner)
{
    CHECK(SpiroCPsToBezier2(ring("vvvvo"), 5, 0, 1, rewound(&expected)));
    const char *contours[] = {"vxvvo", "v{vvo", "vv}vo", "vzvvo", "v\xff?vo"};
    for (int i = 0; i < 5; i++)
        CHECK(SpiroCPsToBezier2(ring(contours[i]), 5, 0, 1, rewound(&t)) && same_drawing(&t, &expected));
}

TEST(a_stray_type_in_a_curve_is_refused_with_a_reason)
{
    const char *contours[] = {"ooxoo", "vo{vv", "vv}ov", "vcxcv"};
    for (int i = 0; i < 4; i++) {
        CHECK(!SpiroCPsToBezier2(ring(contours[i]), 5, 0, 1, rewound(&t)) && t.count == 0);
        gospiro_error error = libspiro_error(ring(contours[i]), 5);
        CHECK(error.cause == GOSPIRO_UNKNOWN_TYPE && error.index == 2);
    }
}

TEST(a_handle_with_no_anchor_is_refused)
{
    const char *contours[] = {"vvhv", "vohv", "vchc", "v[ho", "{oh}", "{hh}"};
    for (int i = 0; i < 6; i++) {
        CHECK(!SpiroCPsToBezier2(ring(contours[i]), 4, 0, 1, rewound(&t)) && t.count == 0);
        gospiro_error error = libspiro_error(ring(contours[i]), 4);
        CHECK(error.cause == GOSPIRO_BROKEN_PAIR && error.index == 2);
    }
}

TEST(a_large_contour_draws_unscaled)
{
    spiro_cp points[] = {{0, 0, 'o'}, {1e8, 2e7, 'o'}, {1.8e8, 9e7, 'o'}, {2.1e8, 2e8, 'o'}, {1.5e8, 2.9e8, 'o'}};
    CHECK(SpiroCPsToBezier2(points, 5, 0, 1, rewound(&expected)));
    CHECK(SpiroCPsToBezier0(points, 5, 1, rewound(&t)) && same_drawing(&t, &expected));
}

TEST(three_points_that_double_back_are_refused)
{
    spiro_cp folded[] = {{0, 0, '{'}, {800, 0, 'o'}, {400, 20, '}'}};
    CHECK(!SpiroCPsToBezier2(folded, 3, 0, 0, rewound(&t)) && t.count == 0);
    folded[2].y = 200;
    CHECK(SpiroCPsToBezier2(folded, 3, 0, 0, rewound(&t)));
}

TEST(freeing_null_does_nothing)
{
    free_ls_bezctx(NULL);
    free_spiro(NULL);
    gospiro_free(NULL);
}

TEST(over_a_million_points_are_refused_unread)
{
    spiro_cp *beyond = ring("v") + 1;
    CHECK(!SpiroCPsToBezier2(beyond, GOSPIRO_MAX_POINTS + 1, 0, 1, rewound(&t)));
    CHECK(!run_spiro(beyond, 2147483647) && spiroreverse(beyond, GOSPIRO_MAX_POINTS + 1) == -1);
    CHECK(libspiro_error(beyond, GOSPIRO_MAX_POINTS + 1).cause == GOSPIRO_TOO_MANY_POINTS);

    /* With no end in sight, a tagged call reads one point past the limit and no more. */
    spiro_cp *points = malloc((GOSPIRO_MAX_POINTS + 1) * sizeof *points);
    for (int i = 0; i <= GOSPIRO_MAX_POINTS; i++)
        points[i] = (spiro_cp){i, i % 2, 'v'};
    CHECK(!TaggedSpiroCPsToBezier0(points, &t.base) && t.count == 0);

    points[GOSPIRO_MAX_POINTS].ty = 'z';
    ls_bezctx *recorder = new_ls_bezctx(1, SPIRO_INTERNAL_BEZCTX);
    CHECK(TaggedSpiroCPsToBezier2(points, SPIRO_INTERNAL_BEZCTX, &recorder->base) && recorder->l == -1);
    free_ls_bezctx(recorder);
    free(points);
}
