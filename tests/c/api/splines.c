/* The functions of gospiro.h. */
#include "api.h"

static tape t, other;

static gospiro_spline *solved(const spiro_cp *points, int n, int closed)
{
    gospiro_error error;
    gospiro_spline *spline = gospiro_solve(points, n, closed, NULL, &error);
    CHECK(spline && error.cause == GOSPIRO_OK && error.index == -1);
    return spline;
}

static gospiro_draw_options within(double tolerance)
{
    gospiro_draw_options options = GOSPIRO_DRAW_OPTIONS_INIT;
    options.tolerance = tolerance;
    return options;
}

TEST(a_failure_names_its_cause_and_point)
{
    static const struct {
        spiro_cp points[4];
        gospiro_error error;
    } cases[] = {
        {{{0, 0, 'o'}, {9, 0, 'o'}, {9, NAN, 'o'}, {0, 9, 'o'}}, {GOSPIRO_NOT_FINITE, 2}},
        {{{0, 0, 'o'}, {9, 0, 'x'}, {9, 9, 'o'}, {0, 9, 'o'}}, {GOSPIRO_UNKNOWN_TYPE, 1}},
        {{{0, 0, 'o'}, {9, 0, 'a'}, {9, 9, 'o'}, {0, 9, 'o'}}, {GOSPIRO_BROKEN_PAIR, 1}},
        {{{0, 0, 'o'}, {9, 0, 'a'}, {9, 0, 'h'}, {0, 9, 'o'}}, {GOSPIRO_SHORT_HANDLE, 2}},
        {{{0, 0, 'o'}, {9, 0, 'o'}, {9, 9, 'o'}, {0, 9, '['}}, {GOSPIRO_SEAM, 3}},
        {{{0, 0, '['}, {9, 0, ']'}, {9, 9, '['}, {0, 9, ']'}}, {GOSPIRO_ONLY_PAIRS, 0}},
        {{{0, 0, 'o'}, {9, 0, 'o'}, {9, 0, 'o'}, {0, 9, 'o'}}, {GOSPIRO_REPEATED_POINT, 1}},
    };
    gospiro_solve_options options = GOSPIRO_SOLVE_OPTIONS_INIT;
    options.libspiro = 1;
    gospiro_error error;
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        CHECK(!gospiro_solve(cases[i].points, 4, 1, &options, &error));
        CHECK(error.cause == cases[i].error.cause && error.index == cases[i].error.index);
    }
    CHECK(!gospiro_solve(hopeless, 6, 1, &options, &error));
    CHECK(error.cause == GOSPIRO_NO_CONVERGENCE && error.index > 0 && error.index < 5);
    CHECK(!gospiro_solve(NULL, 0, 1, NULL, &error) && error.cause == GOSPIRO_NO_POINTS && error.index == -1);
    CHECK(!gospiro_solve(NULL, 4, 1, NULL, &error) && error.cause == GOSPIRO_BAD_ARGUMENT);
}

TEST(every_status_has_its_own_message)
{
    for (int a = GOSPIRO_OK; a <= GOSPIRO_NOT_REACHED + 1; a++)
        for (int b = GOSPIRO_OK; b < a; b++)
            CHECK(strcmp(gospiro_strerror(a), gospiro_strerror(b)));
}

TEST(options_from_other_versions_are_understood_or_refused)
{
    struct {
        gospiro_solve_options known;
        int later;
    } options;
    memset(&options, 0, sizeof options);
    gospiro_error error;
    CHECK(!gospiro_solve(ring("ooo"), 3, 1, &options.known, &error) && error.cause == GOSPIRO_BAD_ARGUMENT);
    options.known.size = sizeof options;
    gospiro_free(gospiro_solve(ring("ooo"), 3, 1, &options.known, &error));
    CHECK(error.cause == GOSPIRO_OK);
    options.known.size = (size_t)-1;
    CHECK(!gospiro_solve(ring("ooo"), 3, 1, &options.known, &error) && error.cause == GOSPIRO_BAD_ARGUMENT);
    options.known.size = sizeof options;
    options.later = 1;
    CHECK(!gospiro_solve(ring("ooo"), 3, 1, &options.known, &error) && error.cause == GOSPIRO_BAD_ARGUMENT);
}

TEST(a_relaxed_knot_is_reported)
{
    /* A point that lies on a corner cannot be smooth. */
    spiro_cp points[] = {{0, 0, '{'}, {100, 0, 'o'}, {100, 0, 'v'}, {100, 100, '}'}};
    gospiro_spline *spline = solved(points, 4, 1);
    const gospiro_relaxation *list;
    CHECK(gospiro_relaxations(spline, &list) == 1 && gospiro_relaxations(spline, NULL) == 1);
    CHECK(list[0].index == 1 && list[0].to == GOSPIRO_KEEPS_POSITION && list[0].cause == GOSPIRO_REPEATED_POINT);
    gospiro_free(spline);

    spline = solved(ring("oooo"), 4, 1);
    CHECK(gospiro_relaxations(spline, &list) == 0 && gospiro_relaxations(NULL, &list) == 0);
    gospiro_free(spline);
}

static double length_of(const gospiro_spline *spline)
{
    double length;
    CHECK(gospiro_length(spline, &length) == GOSPIRO_OK);
    return length;
}

/* Drags a point round the one before it, and returns the largest jump in length. */
static double largest_jump(bool warm)
{
    gospiro_solve_options options = GOSPIRO_SOLVE_OPTIONS_INIT;
    gospiro_spline *previous = NULL;
    double largest = 0;
    for (double angle = 2; angle < 3.4; angle += 0.01) {
        spiro_cp dragged = {60 * cos(angle), 30 + 60 * sin(angle), 'c'};
        spiro_cp points[] = {{-200, 0, '{'}, {-100, 30, 'c'}, {0, 30, 'c'}, dragged, {-100, 150, '}'}};
        options.previous = warm ? previous : NULL;
        gospiro_spline *spline = gospiro_solve(points, 5, 0, &options, NULL);
        if (previous)
            largest = fmax(largest, fabs(length_of(spline) - length_of(previous)));
        gospiro_free(previous);
        previous = spline;
    }
    gospiro_free(previous);
    return largest;
}

TEST(a_warm_start_keeps_a_dragged_curve_from_flipping)
{
    CHECK(largest_jump(true) < largest_jump(false) / 4);
}

TEST(a_warm_start_keeps_its_relaxed_knots)
{
    spiro_cp points[] = {{0, 300, 'o'}, {200, 200, 'v'}, {200, 0, ']'}};
    gospiro_solve_options options = GOSPIRO_SOLVE_OPTIONS_INIT;
    gospiro_spline *cold = solved(points, 3, 1);
    options.previous = cold;
    gospiro_spline *warm = gospiro_solve(points, 3, 1, &options, NULL);
    CHECK(gospiro_relaxations(cold, NULL) == 2 && gospiro_relaxations(warm, NULL) == 2);
    NEAR(length_of(warm), length_of(cold), 1e-4);
    gospiro_free(cold);
    gospiro_free(warm);
}

TEST(queries_describe_a_circle)
{
    gospiro_spline *circle = solved(ring("ooo"), 3, 1);
    NEAR(length_of(circle), 200 * M_PI, 1e-5);

    gospiro_box box;
    CHECK(gospiro_bounds(circle, &box) == GOSPIRO_OK);
    NEAR(fabs(box.min_x + 100) + fabs(box.min_y + 100) + fabs(box.max_x - 100) + fabs(box.max_y - 100), 0, 1e-5);

    double lengths[] = {0, 30, 100, 500};
    gospiro_sample samples[4];
    CHECK(gospiro_at(circle, lengths, 4, samples) == GOSPIRO_OK);
    for (int i = 0; i < 4; i++) {
        double angle = lengths[i] / 100;
        NEAR(hypot(samples[i].x - 100 * cos(angle), samples[i].y - 100 * sin(angle)), 0, 1e-5);
        NEAR(remainder(samples[i].angle - angle - M_PI / 2, 2 * M_PI), 0, 1e-7);
        NEAR(samples[i].curvature, 0.01, 1e-9);
    }
    gospiro_free(circle);
}

TEST(the_nearest_point_of_a_circle_is_on_its_radius)
{
    gospiro_spline *circle = solved(ring("ooo"), 3, 1);
    gospiro_projection nearest;
    for (double angle = 0.1; angle < 2 * M_PI; angle += 0.7) {
        for (double radius = 10; radius < 500; radius += 90) {
            CHECK(gospiro_nearest(circle, radius * cos(angle), radius * sin(angle), &nearest) == GOSPIRO_OK);
            NEAR(nearest.distance, 100 - radius, 1e-5);
            NEAR(nearest.length, 100 * angle, 1e-3);
            NEAR(hypot(nearest.sample.x - 100 * cos(angle), nearest.sample.y - 100 * sin(angle)), 0, 1e-3);
            NEAR(remainder(nearest.sample.angle - angle - M_PI / 2, 2 * M_PI), 0, 1e-5);
            NEAR(nearest.sample.curvature, 0.01, 1e-8);
        }
    }
    CHECK(gospiro_nearest(circle, NAN, 0, &nearest) == GOSPIRO_NOT_FINITE);
    gospiro_free(circle);
}

TEST(the_nearest_point_stops_at_an_open_end)
{
    spiro_cp line[] = {{0, 0, '{'}, {100, 0, '}'}};
    gospiro_spline *spline = solved(line, 2, 0), *dot = solved(line, 1, 0);
    gospiro_projection nearest;
    CHECK(gospiro_nearest(spline, 103, -4, &nearest) == GOSPIRO_OK);
    CHECK(nearest.length == 100 && nearest.distance == -5 && nearest.sample.x == 100);
    CHECK(gospiro_nearest(dot, 3, 4, &nearest) == GOSPIRO_OK && nearest.length == 0 && nearest.distance == 5);
    gospiro_free(spline);
    gospiro_free(dot);
}

/* malloc gives each the address of the last. */
TEST(each_spline_has_its_own_measurements)
{
    for (double length = 1; length < 20; length++) {
        spiro_cp line[] = {{0, 0, '{'}, {length, 0, '}'}};
        gospiro_spline *spline = solved(line, 2, 0);
        CHECK(length_of(spline) == length);
        gospiro_free(spline);
    }
}

static int pieces(const gospiro_spline *spline, gospiro_draw_options options)
{
    CHECK(gospiro_draw(spline, &options, rewound(&t)) == GOSPIRO_OK);
    return count_calls(&t, options.quadratic ? 'q' : 'c');
}

static bool has_node(double x, double y)
{
    for (int i = 0; i < t.count; i++)
        if (hypot(t.x[i] - x, t.y[i] - y) < 1e-5)
            return true;
    return false;
}

TEST(each_drawing_option_has_its_effect)
{
    gospiro_spline *circle = solved(ring("ooooooooo"), 9, 1);
    gospiro_draw_options options = within(0.1);
    CHECK(pieces(circle, options) == 9 && count_calls(&t, 'k') == 9 && !t.is_open && !has_node(-100, 0));
    CHECK(pieces(circle, within(1e-5)) > 9);
    options.merge = 1;
    CHECK(pieces(circle, options) <= 4);
    options.extrema = 1;
    CHECK(pieces(circle, options) == 4 && has_node(0, 100) && has_node(-100, 0) && has_node(0, -100));
    options.quadratic = 1;
    CHECK(pieces(circle, options) > 4 && count_calls(&t, 'c') == 0);
    gospiro_free(circle);
}

/* A circle of eight knots, none of them on an extremum. */
static gospiro_spline *turned_circle(void)
{
    spiro_cp points[8];
    for (int i = 0; i < 8; i++)
        points[i] = (spiro_cp){100.3 * cos(0.4 + i * M_PI / 4), 100.3 * sin(0.4 + i * M_PI / 4), 'o'};
    return solved(points, 8, 1);
}

TEST(the_start_moves_and_units_are_whole_only_on_request)
{
    gospiro_spline *circle = turned_circle();
    gospiro_draw_options options = within(1);
    options.merge = options.extrema = 1;
    CHECK(pieces(circle, options) == 5 && !strncmp(t.calls, "mk", 2) && t.x[0] == 100.3 * cos(0.4));
    options.free_start = 1;
    CHECK(pieces(circle, options) == 4 && !strcmp(t.calls, "mcccc") && has_node(100.3, 0));
    options.round = 1;
    CHECK(pieces(circle, options) == 4 && has_node(100, 0) && has_node(0, -100));
    options.tolerance = 0.5;
    CHECK(gospiro_draw(circle, &options, rewound(&t)) == GOSPIRO_BAD_TOLERANCE && t.count == 0);
    gospiro_free(circle);
}

TEST(drawing_options_of_version_1_0_keep_their_meaning)
{
    struct released {
        size_t size;
        double tolerance;
        int quadratic, merge, extrema;
    } *options = malloc(sizeof *options); /* so that a sanitizer sees a read past the end */
    memset(options, 0xff, sizeof *options);
    options->size = sizeof *options;
    options->tolerance = 0.5;
    options->quadratic = 0;
    gospiro_spline *circle = turned_circle();
    CHECK(gospiro_draw(circle, (gospiro_draw_options *)options, rewound(&t)) == GOSPIRO_OK);
    CHECK(count_calls(&t, 'c') == 5 && t.x[0] == 100.3 * cos(0.4));
    options->size--;
    CHECK(gospiro_draw(circle, (gospiro_draw_options *)options, rewound(&t)) == GOSPIRO_BAD_ARGUMENT);
    gospiro_free(circle);
    free(options);
}

TEST(masters_get_the_same_calls)
{
    spiro_cp flat[] = {{0, 0, '{'}, {100, 5, 'o'}, {200, 0, '}'}};
    spiro_cp deep[] = {{0, 0, '{'}, {100, 300, 'o'}, {210, 0, '}'}};
    gospiro_spline *masters[] = {solved(flat, 3, 0), solved(deep, 3, 0)};
    gospiro_draw_options options = within(0.01);
    CHECK(pieces(masters[0], options) < pieces(masters[1], options));

    bezctx *contexts[] = {rewound(&t), rewound(&other)};
    CHECK(gospiro_draw_masters(masters, 2, &options, contexts) == GOSPIRO_OK);
    CHECK(!strcmp(t.calls, other.calls) && t.is_open && other.is_open);
    CHECK(t.x[t.count - 1] == 200 && other.x[other.count - 1] == 210);

    rewound(&t);
    rewound(&other)->curveto = NULL;
    CHECK(gospiro_draw_masters(masters, 2, &options, contexts) == GOSPIRO_BAD_ARGUMENT && t.count == 0);

    gospiro_free(masters[1]);
    masters[1] = solved(ring("ooo"), 3, 1);
    CHECK(gospiro_draw_masters(masters, 2, &options, contexts) == GOSPIRO_UNLIKE_MASTERS && t.count == 0);
    gospiro_free(masters[0]);
    gospiro_free(masters[1]);
}

TEST(bad_arguments_to_a_spline_are_refused)
{
    gospiro_spline *spline = solved(ring("ooo"), 3, 1);
    const double tolerances[] = {0, -1, NAN, 1e-300};
    for (int i = 0; i < 4; i++) {
        gospiro_draw_options options = within(tolerances[i]);
        CHECK(gospiro_draw(spline, &options, rewound(&t)) == GOSPIRO_BAD_TOLERANCE && t.count == 0);
    }
    gospiro_draw_options options = within(1);
    double length = 0;
    gospiro_box box;
    gospiro_sample sample;
    gospiro_projection nearest;
    const gospiro_status statuses[] = {
        gospiro_draw(NULL, &options, &t.base),
        gospiro_draw(spline, NULL, &t.base),
        gospiro_draw(spline, &options, NULL),
        gospiro_draw_masters(&spline, 0, &options, &(bezctx *){&t.base}),
        gospiro_draw_masters(&spline, 1, &options, NULL),
        gospiro_length(NULL, &length),
        gospiro_length(spline, NULL),
        gospiro_bounds(NULL, &box),
        gospiro_bounds(spline, NULL),
        gospiro_at(NULL, &length, 1, &sample),
        gospiro_at(spline, NULL, 1, &sample),
        gospiro_at(spline, &length, 1, NULL),
        gospiro_at(spline, &length, -1, &sample),
        gospiro_nearest(NULL, 0, 0, &nearest),
        gospiro_nearest(spline, 0, 0, NULL),
    };
    for (size_t i = 0; i < sizeof statuses / sizeof *statuses; i++)
        CHECK(statuses[i] == GOSPIRO_BAD_ARGUMENT);
    CHECK(gospiro_at(spline, NULL, 0, NULL) == GOSPIRO_OK && t.count == 0);
    gospiro_free(spline);
}
