/* Robust mode through libspiro's entry points. */
#include "api.h"

static tape t, expected;

/* Contours that libspiro refuses or cannot solve. */
static const char *const hard[] = {"]ooo[z", "hoooaz", "ooz", "ahahahahz"};
enum { HARD_COUNT = sizeof hard / sizeof *hard };

static void check_closed_curve(const char *types)
{
    int knots = 0;
    for (const char *type = types; *type != 'z'; type++)
        knots += *type != 'h';
    CHECK(count_calls(&t, 'k') == knots && count_calls(&t, 'c') > 0);
    NEAR(t.x[t.count - 1], t.x[0], 1e-9);
    NEAR(t.y[t.count - 1], t.y[0], 1e-9);
}

TEST(the_robust_flag_draws_what_libspiro_cannot)
{
    for (int i = 0; i < HARD_COUNT; i++) {
        spiro_cp *points = ring(hard[i]);
        int n = strlen(hard[i]) - 1;
        CHECK(TaggedSpiroCPsToBezier2(points, SPIRO_ROBUST, rewound(&t)));
        check_closed_curve(hard[i]);
        expected = t;
        CHECK(SpiroCPsToBezier2(points, n, SPIRO_ROBUST, 1, rewound(&t)) && same_drawing(&t, &expected));

        double dm[3];
        spiro_seg *s = run_spiro0(points, dm, SPIRO_ROBUST, n);
        CHECK(spiro_to_bpath0(points, s, dm, SPIRO_ROBUST, n, rewound(&t)) && same_drawing(&t, &expected));
        free_spiro(s);
    }
}

TEST(the_robust_flag_changes_no_sensible_curve)
{
    spiro_cp *points = ring("o[]ocvah");
    CHECK(SpiroCPsToBezier2(points, 8, 0, 1, rewound(&expected)));
    CHECK(SpiroCPsToBezier2(points, 8, SPIRO_ROBUST, 1, rewound(&t)) && !strcmp(t.calls, expected.calls));
    for (int i = 0; i < t.count; i++)
        NEAR(hypot(t.x[i] - expected.x[i], t.y[i] - expected.y[i]), 0, 1e-5);
}

TEST(robust_mode_still_refuses_bad_input)
{
    spiro_cp not_finite[] = {{0, 0, 'o'}, {1, 0, 'o'}, {0, NAN, 'o'}};
    CHECK(!SpiroCPsToBezier2(not_finite, 3, SPIRO_ROBUST, 1, rewound(&t)));
    CHECK(!SpiroCPsToBezier2(ring("oaoo"), 4, SPIRO_ROBUST, 1, &t.base) && t.count == 0);
}

TEST(the_environment_makes_every_entry_point_robust)
{
    CHECK(LibSpiroVersion() && setenv("SPIRO_ROBUST", "1", 1) == 0);
    for (int i = 0; i < HARD_COUNT * WAYS; i++) {
        const char *types = hard[i / WAYS];
        CHECK(draw_by(i % WAYS, ring(types), strlen(types) - 1, rewound(&t)));
        check_closed_curve(types);
    }
    gospiro_solve_options options = GOSPIRO_SOLVE_OPTIONS_INIT;
    options.libspiro = 1;
    CHECK(!gospiro_solve(ring("]ooo["), 5, 1, &options, NULL));
}

TEST(other_values_in_the_environment_change_nothing)
{
    CHECK(setenv("SPIRO_ROBUST", "0", 1) == 0);
    CHECK(!TaggedSpiroCPsToBezier0(ring("]ooo[z"), rewound(&t)));
}
